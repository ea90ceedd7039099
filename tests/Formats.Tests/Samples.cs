namespace CstGrid.Formats.Tests;

/// <summary>One small graph, a triangle with a tail, in every format.</summary>
internal static class Samples
{
    public const string Edges = "1-2 1-3 2-3 3-4";
    public const string WeightedEdges = "1-2:3 1-3:1 2-3:2 3-4:5";

    public static Dictionary<string, string> Weighted { get; } =
        new()
        {
            ["dimacs"] = "c a comment\np edge 4 4\nn 1 7\ne 1 2 3\ne 1 3 1\ne 2 3 2\ne 3 4 5\n",
            ["pace"] = "c a comment\np tw 4 4\n1 2 3\n1 3 1\nc another\n2 3 2\n3 4 5\n",
            ["steinlib"] = """
                33D32945 STP File, STP Format Version 1.0
                SECTION Comment
                Name "kite"
                END
                Section Graph
                Nodes 4
                Edges 4
                E 1 2 3
                E 1 3 1
                E 2 3 2
                E 3 4 5
                End
                EOF
                """,
            ["matrix-market"] =
                "%%MatrixMarket matrix coordinate real symmetric\n% a comment\n4 4 5\n"
                + "1 1 9\n2 1 3.0\n3 1 1e0\n3 2 0.2D+01\n4 3 5\n",
            ["metis"] = "% a comment\n4 4 011 2\n7 7 2 3 3 1\n7 7 1 3 3 2\n7 7 1 1 2 2 4 5\n7 7 3 5\n",
            ["gml"] = """
                Creator "by [hand]"
                graph [
                  comment "over
                two lines ]"
                  stats [ nodes 4 edge [ source 1 target 4 ] ]
                  node [ id 1 label "one" graphics [ id 9 ] ] node [ id 2 ] node [ id 3 ]
                  edge [ source 1 target 2 value 3 ]
                  edge [ target 3 source 1 value 1 ] # a comment
                  edge [ source 2 target 3 value 2.0 ]
                  edge [ source 3 target 4 value "5" ]
                  node [ id 4 ]
                ]
                """,
            ["graphml"] = """
                <?xml version="1.0" encoding="UTF-8"?>
                <!-- <network> -->
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                  <key id="n" for="node" attr.name="weight"><default>9</default></key>
                  <key id="d0" for="edge" attr.name="weight" attr.type="double"><default>1</default></key>
                  <graph edgedefault="undirected">
                    <node id="1"><data key="x"><node id="not one"/></data></node>
                    <node id="2">
                      <graph><node id="3"/><edge source="2" target="3"><data key="d0">2</data></edge></graph>
                    </node>
                    <edge source="1" target="2"><data key="d0"> 3.0 </data></edge>
                    <edge source="1" target="3"/>
                    <edge source="3" target="4"><data key="d0"><![CDATA[5]]></data></edge>
                    <node id="4"/>
                  </graph>
                </graphml>
                """,
            ["gexf"] = """
                <gexf xmlns="http://gexf.net/1.3" version="1.3">
                  <graph defaultedgetype="undirected">
                    <attributes class="node"><attribute id="0" title="weight"/></attributes>
                    <attributes class="edge">
                      <attribute id="0" title="Weight"><default>1</default></attribute>
                    </attributes>
                    <nodes>
                      <node id="1" label="one"><attvalues><attvalue for="0" value="9"/></attvalues></node>
                      <node id="2"><nodes><node id="3"/></nodes></node>
                      <node id="4"/>
                    </nodes>
                    <edges>
                      <edge source="1" target="2" weight="3.0"/>
                      <edge source="1" target="3"/>
                      <edge source="2" target="3"><attvalues><attvalue for="0" value="2"/></attvalues></edge>
                      <edge source="3" target="4" weight="5"/>
                    </edges>
                  </graph>
                </gexf>
                """,
            ["node-link"] = """
                {"directed": false, "multigraph": true, "graph": {"links": [1, null]},
                 "nodes": [{"id": 1, "name": "\u00e9"}, {"id": 2, "x": NaN}, {"id": 3}, {"id": 4}],
                 "links": [
                  {"weight": 3.0, "source": 1, "target": 2, "key": 0},
                  {"source": 1, "target": 3, "weight": 1e0},
                  {"source": 2, "target": 3, "weight": "2"},
                  {"source": 3, "target": 4, "weight": 5}]}
                """,
            ["tntp"] =
                "<NUMBER OF ZONES> 1\n<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n\n"
                + "~\tInit node\tTerm node\tCapacity\tLength\t;\n"
                + "\t1\t2\t900\t3\t;\n\t1\t3\t900\t1\t;\n\t2\t3\t900\t2\t;\n\t3\t4\t900\t5\t;\n",
            ["pajek"] =
                "% a comment\n*Network kite\n*Vertices 4\n1 \"a b\" 0.1 0.2\n2 \"c\"\n"
                + "*Arcs\n*Edges :1 \"first\"\n1 2 3 c Blue\n1 3 1\n*Edges 2\n2: 2 3 2\n3 4 5\n",
            ["tsplib"] = """
                NAME : kite
                TYPE : TSP
                DIMENSION : 4
                EDGE_WEIGHT_TYPE : EXPLICIT
                EDGE_WEIGHT_FORMAT : UPPER_ROW
                EDGE_DATA_FORMAT : ADJ_LIST
                EDGE_WEIGHT_SECTION
                3 1 9 2
                9 5
                EDGE_DATA_SECTION
                1 2 3 -1
                3 2 4 -1
                -1
                EOF
                """,
            ["sndlib"] = """
                ?SNDlib native format; type: network; version: 1.0
                META ( unit = MBIT )
                NODES (
                  1 ( 0.5 1.5 )
                  2 3 4
                )
                # LINK SECTION
                LINKS (
                  L1 ( 1 2 ) 0 0 0 0 ( 40 3 160 9 )
                  L2 ( 1 3 ) 0 0 0 0 ( 40 1 )
                  L3 ( 2 3 ) 0 0 0 0 ( 40 2 )
                  L4 ( 3 4 ) 0 0 0 0 ( 40 5 )
                )
                DEMANDS ( D1 ( 1 4 ) 1 2.0 UNLIMITED )
                """,
            ["sndlib-xml"] = $"""
                <network xmlns="http://sndlib.zib.de/network">
                 <networkStructure>
                  <nodes><node id="1"/><node id="2"/><node id="3"/>
                   <node id="4"><coordinates><x>1</x></coordinates></node></nodes>
                  <links>{Link(1, 2, 3)}{Link(1, 3, 1)}{Link(2, 3, 2)}{Link(3, 4, 5)}</links>
                 </networkStructure>
                 <demands><demand id="d"><source>1</source><target>4</target></demand></demands>
                </network>
                """,
            ["matpower"] = """
                function mpc = kite
                mpc.version = '2';
                mpc.bus = [ % the buses
                  1 3 0; 2 1 0;
                  3, 1, 0
                  4 1 0];
                %{
                mpc.branch = [ 2 4 0 9 ];
                %}
                mpc.branch = [
                  1 2 0 3 0 0 0 0 0 0 1;
                  1 3 0 1 0 0 ... continued
                    0 0 0 0 1;
                % 2 4 0 9 0 0 0 0 0 0 1;
                  1 4 0 9 0 0 0 0 0 0 0;
                  2 3 0 2 0 0 0 0 0 0 1;
                  3 4 0 5 0 0 0 0 0 0 1;
                ];
                """,
            ["dot"] = """
                /* a comment */
                strict graph "kite" {
                  rankdir=LR; node [shape=box, label=<<b>x</b>>]
                  edge [weight=1]
                  subgraph tail { edge [weight=5]; 3 -- 4 }
                  1 -- {3} // another
                  "1":n -- 2 [label="a \" b" weight=3];
                  2--3 [weight="2"]
                }
                """,
            ["csv"] =
                "Source,Target,Type,Id,Label,Weight\n"
                + "1,2,Undirected,0,,3\n1,3,Undirected,1,\"x, y\",1\n2,3,Undirected,2,,2\n3,4,Undirected,3,,5\n",
            ["tsv"] = "from\tto\tweight\n1\t2\t3\n1\t3\t1\n2\t3\t2\n3\t4\t5\n",
            ["edgelist"] = "# Nodes: 4 Edges: 4\n1 2 3\n1 3 1\n2 3 2\n3 4 5\n",
        };

    /// <summary>These count their vertices from 0.</summary>
    public static Dictionary<string, string> Packed { get; } =
        new()
        {
            ["graph6"] = "Cx\n",
            ["sparse6"] = ">>sparse6<<:CcM\n",
            ["digraph6"] = "&CW`?\n",
            ["matrix"] = ",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0\n",
            ["two-mode"] = ",a,b,c\nd,1,0,1\ne,0,1,1\n",
            ["adjacency-list"] = "0: 1 2\n1: 2\n2: 3\n3:\n",
            ["sif"] = "0 pp 1 2\n1 pp 2\n2 pd 3\n",
        };

    public static IEnumerable<object[]> WeightedFormats => Weighted.Keys.Select(AsRow);

    public static IEnumerable<object[]> AllFormats => Weighted.Keys.Concat(Packed.Keys).Select(AsRow);

    public static string In(string format) => Weighted.GetValueOrDefault(format) ?? Packed[format];

    private static object[] AsRow(string format) => [format];

    private static string Link(int source, int target, int cost) =>
        $"\n<link><source>{source}</source><target>{target}</target><setupCost>0</setupCost>"
        + "<additionalModules><addModule><capacity>40</capacity>"
        + $"<cost>{cost}</cost></addModule></additionalModules></link>";
}
