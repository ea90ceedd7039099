using CstGrid.Formats.Loading;

namespace CstGrid.Formats.Tests.Building;

public sealed class CoordinateTests
{
    private const string Tsplib = "NAME: t\nTYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: ";
    private const string Weights = Tsplib + "EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n7\n";
    private const string SndlibLinks = "LINKS (\n L ( a b ) 0 0 0 0 ( )\n)\n";
    private const string GmlEdge = " edge [ source 1 target 2 ] ]";
    private const string GraphMLKeys = """
        <graphml><key id="c" for="graph" attr.name="crs"/><key id="n" for="node" attr.name="name"/>
        <key id="p" for="node" attr.name="x"/><key id="q" for="node" attr.name="y"/>
        <key id="o" for="node" attr.name="Longitude"/><key id="a" for="node" attr.name="Latitude"/><graph>
        """;
    private const string GraphMLEdge = """<node id="2"/><edge source="1" target="2"/>""";
    private const string GraphMLPoint = """<node id="1"><data key="p">8.5</data><data key="q">52</data></node>""";

    [Theory]
    [InlineData(Tsplib + "EUC_2D\nNODE_COORD_SECTION\n2 3 4\n1 1 2\nEOF\n", "plane 1:1,2 2:3,4")]
    [InlineData(
        Tsplib + "GEO\nNODE_COORD_SECTION\n1 52.30 13.15\n2 -33.45 -70.30\nEOF\n",
        "globe 1:13.25,52.5 2:-70.5,-33.75"
    )]
    [InlineData(
        Tsplib + "GEO\nNODE_COORD_SECTION\n1 1 2\n2 3 4\nDISPLAY_DATA_SECTION\n1 5 6\n2 7 8\nEOF\n",
        "plane 1:5,6 2:7,8"
    )]
    [InlineData(Weights + "DISPLAY_DATA_SECTION\n1 5 6\n2 7 8\nEOF\n", "plane 1:5,6 2:7,8")]
    [InlineData("NODES (\n a ( 8.5 52 )\n b\n)\n" + SndlibLinks, "globe a:8.5,52")]
    [InlineData("NODES (\n a ( 283 248 )\n b ( 1 2 )\n)\n" + SndlibLinks, "plane a:283,248 b:1,2")]
    [InlineData(
        """
            <network><networkStructure><nodes coordinatesType="geographical">
            <node id="a"><coordinates><x>8.5</x><y>52</y></coordinates></node><node id="b"/></nodes>
            <links><link><source>a</source><target>b</target></link></links></networkStructure></network>
            """,
        "globe a:8.5,52"
    )]
    [InlineData("graph [ node [ id 2 Latitude 52 Longitude 8.5 ] node [ id 1 ]" + GmlEdge, "globe 2:8.5,52")]
    [InlineData("graph [ node [ id 1 graphics [ x 3 y 4 Line [ x 9 ] ] ] node [ id 2 ]" + GmlEdge, "plane 1:3,-4")]
    [InlineData(
        "graph [ node [ id 1 lon 8 lat 52 graphics [ x 3 y 4 ] ] node [ id 2 graphics [ x 5 y 6 ] ]" + GmlEdge,
        "globe 1:8,52"
    )]
    [InlineData(
        "graph [ node [ id 1 lon 8 lat 52 x 1 y 2 ] node [ id 2 x 3 y 4 ] node [ id 3 x 5 y 6 ]" + GmlEdge,
        "plane 1:1,2 2:3,4 3:5,6"
    )]
    [InlineData(GraphMLKeys + GraphMLPoint + GraphMLEdge + "</graph></graphml>", "plane 1:8.5,52")]
    [InlineData(
        GraphMLKeys + GraphMLPoint + GraphMLEdge + """<data key="c">epsg:4326</data></graph></graphml>""",
        "globe 1:8.5,52"
    )]
    [InlineData(
        GraphMLKeys
            + """<node id="1"><data key="p">5e5</data><data key="q">6e6</data><data key="o">9</data><data key="a">54</data></node>"""
            + GraphMLEdge
            + "</graph></graphml>",
        "globe 1:9,54"
    )]
    [InlineData("*Vertices 2\n1 \"New York\" 0.1 0.2 0.5\n2 b 0.3 0.4\n*Edges\n1 2\n", "plane 1:0.1,-0.2 2:0.3,-0.4")]
    [InlineData("SECTION Graph\nNodes 2\nE 1 2 1\nEND\nSECTION Coordinates\nDD 2 3 4\nEND\nEOF\n", "plane 2:3,4")]
    [InlineData(
        """{"graph":{"crs":"EPSG:4326"},"nodes":[{"id":"a"},{"id":"b","x":1,"y":2}],"links":[{"source":"a","target":"b"}]}""",
        "globe b:1,2"
    )]
    [InlineData(
        """
            <gexf xmlns:viz="v"><graph><nodes><node id="a"><viz:position x="1" y="2"/></node><node id="b"/></nodes>
            <edges><edge source="a" target="b"/></edges></graph></gexf>
            """,
        "plane a:1,2"
    )]
    public void Each_format_gives_its_coordinates_with_north_up(string text, string expected) =>
        Assert.Equal(expected, Places(Load.One(text)));

    [Theory]
    [InlineData(Tsplib + "EUC_2D\nNODE_COORD_SECTION\n1 x 2\n2 1e999 4\nEOF\n")]
    [InlineData(Weights + "DISPLAY_DATA_SECTION\n0 5 6\n3 7 8\n1 2\n-1\nEOF\n")]
    [InlineData("NODES (\n ( 1 2 ) a ( east ( 1 ) north )\n b ( 1 )\n)\n" + SndlibLinks)]
    [InlineData("graph [ node [ id 1 lon \"?\" lat 2 graphics [ 3 x ] ] node [ id 2 x [ ] y 1 graphics 7 ]" + GmlEdge)]
    [InlineData(
        GraphMLKeys
            + """<node id="1"><data key="p"><b>1</b></data><data key="q"/><data/></node>"""
            + GraphMLEdge
            + "</graph></graphml>"
    )]
    [InlineData("*Vertices 2\nfirst a 1 2\n9 b 1 2\n2 c ic Red\n*Edges\n1 2\n")]
    [InlineData("SECTION Graph\nNodes 2\nE 1 2 1\nEND\nSECTION Coordinates\nDD 3 3 4\nDD\nD 1 1\nEND\nEOF\n")]
    public void Bad_coordinates_are_passed_over(string text)
    {
        var loaded = Load.One(text);

        Assert.Equal(1, loaded.Instance.Graph.EdgeCount);
        Assert.Null(loaded.Coordinates);
    }

    [Fact]
    public void Coordinates_follow_their_vertices_through_labels_and_the_largest_component()
    {
        const string Text = """
            graph [ node [ id 9 label "Kiel" lon 10 lat 54 ] node [ id 1 label "Far" lon 0 lat 0 ]
            node [ id "x" label "Ulm" lon 10 lat 48 ] node [ id 4 label "Bonn" lon 7 lat 50 ]
            edge [ source 9 target 4 ] edge [ source "x" target 4 ] ]
            """;

        var loaded = Load.One(Text, new GraphReadOptions { Labels = true, LargestComponent = true });

        Assert.Equal("globe Bonn:7,50 Kiel:10,54 Ulm:10,48", Places(loaded));
    }

    [Fact]
    public void A_graph_too_large_to_draw_keeps_none_unless_it_is_cut_down()
    {
        var nodes = Enumerable
            .Range(1, VertexCoordinates.MaxVertices + 1)
            .Select(id => $"node [ id {id} x {id} y 1 ]\n");
        var text = $"graph [\n{string.Concat(nodes)}{GmlEdge}";

        Assert.Null(Load.One(text).Coordinates);
        Assert.Equal("plane 1:1,1 2:2,1", Places(Load.One(text, new GraphReadOptions { LargestComponent = true })));
    }

    private static string Places(LoadedGraph loaded)
    {
        var coordinates = loaded.Coordinates;
        Assert.NotNull(coordinates);
        var places = Enumerable
            .Range(0, loaded.Instance.Graph.VertexCount)
            .Where(vertex => !double.IsNaN(coordinates.X[vertex]))
            .Select(vertex =>
                $"{loaded.Instance.VertexName(vertex)}:{coordinates.X[vertex]:0.###},{coordinates.Y[vertex]:0.###}"
            );
        return string.Join(' ', places.Prepend(coordinates.IsGeographic ? "globe" : "plane"));
    }
}
