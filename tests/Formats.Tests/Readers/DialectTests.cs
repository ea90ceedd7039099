namespace CstGrid.Formats.Tests.Readers;

/// <summary>JSON is spelled with single quotes here.</summary>
public class DialectTests
{
    private const string Tntp = "<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n";

    [Theory]
    [InlineData(
        "{'nodes':[{'id':[0,1]},{'id':['a',[2]]}],'edges':[{'source':[0,1],'target':['a',[2]]}]}",
        "('a', (2,))-(0, 1)"
    )]
    [InlineData("{'links':[{'source':'\\u00e9\\/','target':2,'x':[NaN,{'source':-Infinity}]}]}", "2-é/")]
    [InlineData("{'nodes':[{'name':'a'},{'name':'b'}],'links':[{'source':'a','target':'b'}]}", "a-b")]
    [InlineData("{'nodes':[{'name':'a'},{'name':'b'}],'links':[{'source':0,'target':1}]}", "0-1")]
    [InlineData("{'links':[{'source':0,'target':1}],'nodes':[{'id':'a'},{'id':'b'}]}", "0-1")]
    [InlineData("{'nodes':[{'name':5},{'name':6}],'links':[{'source':5,'target':6}]}", "5-6")]
    [InlineData("{'nodes':['a','b'],'links':[{'source':'a','target':'b'}]}", "a-b")]
    public void Node_link_ids_are_texts_numbers_tuples_or_places(string json, string edges) =>
        Assert.Equal(edges, Load.One(json.Replace('\'', '"')).Edges());

    [Theory]
    [InlineData("{'nodes':[{'id':1},{'id':2}],\n'links':[{'source':0,'target':1}]}", "line 2: the edge ends at '0'")]
    [InlineData("{'nodes':[{'id':1},\n{'id':'1'}],'links':[]}", "line 2: the vertex '1' is declared twice")]
    [InlineData("{'nodes':[],'links':[],'edges':[]}", "a second list of links")]
    [InlineData("{'nodes':[1,2],'edges':[[1,2]]}", "expected a link with a source and a target")]
    [InlineData("{'nodes':[1,2],'edges':[{'from':1,'to':2}]}", "the link has no source")]
    [InlineData("{'nodes':[{'id':1}],'adjacency':[[]]}", "adjacency data")]
    [InlineData("// mine\n{'nodes':[],'links':[]}", "line 1: expected '{', found '// mine")]
    [InlineData("```json\n{'nodes':[],'links':[]}\n```", "backticks")]
    [InlineData("{'elements':{'nodes':[],'edges':[]}}", "Cytoscape")]
    [InlineData("{'nodes':[],\r\n'links':[{'source':1,'target':2},]}", "line 2: expected a link")]
    [InlineData("{'nodes':[],'links':[{'source':1,'target':2}", "truncated")]
    public void Other_or_faulty_json_is_refused(string json, string message) =>
        Assert.Contains(message, Load.Error(json.Replace('\'', '"')), StringComparison.Ordinal);

    [Fact]
    public void Json_may_be_one_line_of_any_length()
    {
        var padding = string.Join(',', Enumerable.Repeat($"\"{new string('x', 1000)}\"", 17_000));
        Assert.Equal("1-2", Load.One($$"""{"links":[{"source":1,"target":2}],"notes":[{{padding}}]}""").Edges());
    }

    [Theory]
    [InlineData("graph [ edge [ source 1 target 2 ] edge [ source 2 target 1 ] directed 1 ]", 1)]
    [InlineData("graph [ edge [ source 1 target 2 ] edge [ source 2 target 1 ] directed 0 ]", 2)]
    [InlineData("""{"links":[{"source":1,"target":2},{"source":2,"target":1}],"directed":true}""", 1)]
    [InlineData("""{"links":[{"source":1,"target":2},{"source":2,"target":1}],"directed":false}""", 2)]
    public void The_direction_may_be_stated_after_the_edges(string text, int edges) =>
        Assert.Equal(edges, Load.One(text, new() { KeepParallel = true }).Instance.Graph.EdgeCount);

    [Fact]
    public void A_gexf_edge_without_a_weight_has_the_default()
    {
        var loaded = Load.One(
            "<gexf><graph><edges><edge source='a' target='b'/>"
                + "<edge source='b' target='c' weight='2.0'/></edges></graph></gexf>",
            Load.Weights
        );
        Assert.Equal("a-b:1 b-c:2", loaded.Edges());
        Assert.Contains("default weight of 1 to 1 edge", loaded.AllNotices(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "has no weight")]
    [InlineData("<attvalue for='0' value='1' end='5'/><attvalue for='0' value='2' start='5'/>", "changes with time")]
    public void A_gexf_cost_is_never_guessed(string values, string message) =>
        Assert.Contains(
            message,
            Load.Error(
                "<gexf><graph><attributes class='edge'><attribute id='0' title='length'/></attributes>"
                    + $"<edges><edge source='a' target='b'><attvalues>{values}</attvalues></edge>"
                    + "</edges></graph></gexf>",
                Load.Weights
            ),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("1 2 9 4 7 ;\n2 3 9 5 8 ;\n", null, "1-2:4 2-3:5")]
    [InlineData("~ Init node Term node Cap. Len. Time\n1 2 9 4 7\n2 3 9 5 8\n", "free_flow_time", "1-2:7 2-3:8")]
    [InlineData("~\tfrom\tto\tLength (ft)\tcapacity\t;\n1 2 4 9;\n2 3 5 9;\n", null, "1-2:4 2-3:5")]
    [InlineData("~ Init node Term node Capacity Length\n1 2 9 4 7 7\n2 3 9 5 8 8\n", null, "1-2:4 2-3:5")]
    [InlineData("~ from to capacity (veh) length\n1 2 9 4 7\n2 3 9 5 8\n", null, "1-2:4 2-3:5")]
    [InlineData("~ miles are used for length\n1 2 9 4 7\n2 3 9 5 8\n", null, "1-2:4 2-3:5")]
    public void Tntp_columns_are_the_heading_s_or_the_standard_s(string links, string? column, string edges)
    {
        var loaded = Load.One(Tntp + links, Load.Weights with { CostColumns = column });
        Assert.Equal(edges, loaded.Edges());
        Assert.Equal(4, loaded.Instance.Graph.VertexCount);
    }

    [Theory]
    [InlineData("~ from to capacity minutes\n", true)]
    [InlineData("~ from to length capacity\n", false)]
    [InlineData("", false)]
    public void A_tntp_heading_is_not_overruled_in_silence(string heading, bool isOverruled)
    {
        var notices = Load.One(Tntp + heading + "1 2 9 4\n2 3 9 5\n", Load.Weights).AllNotices();
        Assert.Equal(isOverruled, notices.Contains("standard order, not from the heading", StringComparison.Ordinal));
    }

    [Fact]
    public void Tntp_nodes_may_have_any_numbers()
    {
        var loaded = Load.One(Tntp + "70 80 ;\n80 2146237932 ;\n");
        Assert.Equal("2146237932-80 70-80", loaded.Edges());
        Assert.Contains("read the 3 that its links use", loaded.AllNotices(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Tntp + "1 2 9 4 ;\n", "after 1 of the 2 links")]
    [InlineData(Tntp + "1 2 9 4 ;\n2 3 9 5", "line 5: the file ends before the link's ';'")]
    [InlineData(Tntp + "1 2 9 4 7 ;\n2 3 5 8 ;\n", "line 5: this link has 4 values")]
    [InlineData("<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 5\n<END OF METADATA>\nOrigin 1\n2 : 5;\n", "trips")]
    [InlineData(Tntp + "~ link from to length\n1 1 2 4\n2 2 3 5\n", "must start with its ends")]
    public void Faulty_tntp_is_refused(string text, string message) =>
        Assert.Contains(message, Load.Error(text, Load.Weights), StringComparison.Ordinal);

    [Theory]
    [InlineData("graph { a -- b [weight=\"1\" + \"0\"] }", "a-b:10")]
    [InlineData("graph { \"a\" +\n\"x\" -- b [\"wei\" + \"ght\"=2] }", "ax-b:2")]
    [InlineData("graph { a -- b [weight=1.5e+3]; b -- c [weight=1e-05] }", "a-b:1500 b-c:0.00001")]
    [InlineData("%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 3.0D+00 4d0\n", "1-2:5")]
    [InlineData("%%MatrixMarket matrix array complex symmetric\n2 2\n0D0 0D0\n0.0D+00 2.0D+00\n0 0\n", "1-2:2")]
    [InlineData("%%MatrixMarket matrix array real general\n2 2\n0x0p+0\n0x1.dp+4\n0x0p+0\n0\n", "1-2:29")]
    public void A_value_is_read_whole(string text, string edges) =>
        Assert.Equal(edges, Load.One(text, Load.Weights).Edges());

    [Theory]
    [InlineData("<graph label='x'>\n<node id='1'/>\n</graph>", "XGMML")]
    [InlineData("<osm version='0.6'>\n<node id='1'/>\n</osm>", "OSMnx")]
    [InlineData("<instance name='x'>\n<arc from='1' to='2'/>\n</instance>", "XML that")]
    [InlineData("{\"a\": [\"b\"]}", "JSON other than node-link")]
    [InlineData("nodedef>name VARCHAR\na\n", "GDF")]
    [InlineData("DL N=3\nformat = edgelist1\ndata:\n1 2\n", "UCINET")]
    [InlineData("dl\nn=3\n", "UCINET")]
    [InlineData("[[1, 2], [2, 3]]", "a list in brackets")]
    [InlineData("OFF\n3 1 0\n", "a mesh")]
    [InlineData("[JUNCTIONS]\n1 2\n", "EPANET")]
    [InlineData("flowchart LR;\nA-->B\n", "Mermaid")]
    [InlineData("graph TD\nA-->B\n", "Mermaid")]
    [InlineData("t # 0\nv 0 1\nv 1 1\ne 0 1 1\n", "gSpan")]
    [InlineData("title key\n3 1 1 0\nPSA 3 3 2 0\n(16I5) (16I5)\n1 2 3 3\n2 3\n", "Harwell-Boeing")]
    [InlineData("{\\rtf1\\ansi\n1 2\\\n}", "plain text")]
    public void Other_known_formats_are_refused_by_name(string text, string name) =>
        Assert.Contains(name, Load.Error(text), StringComparison.Ordinal);
}
