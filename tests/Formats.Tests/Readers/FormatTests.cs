using CstGrid.Core;

namespace CstGrid.Formats.Tests.Readers;

public class FormatTests
{
    private const string Matrix = "%%MatrixMarket matrix ";

    [Fact]
    public void Every_format_has_a_sample() =>
        Assert.Equal(GraphFormats.Names.Order(), Samples.Weighted.Keys.Concat(Samples.Packed.Keys).Order());

    [Theory]
    [MemberData(nameof(Samples.WeightedFormats), MemberType = typeof(Samples))]
    public void A_format_is_told_from_its_content_and_read_with_its_weights(string format)
    {
        var loaded = Load.One(Samples.In(format));
        Assert.Equal(
            (format, 4, Samples.Edges, true),
            (loaded.Format, loaded.Instance.Graph.VertexCount, loaded.Edges(), loaded.HasWeights)
        );
        Assert.Equal(
            Samples.WeightedEdges,
            Load.One(Samples.In(format), Load.Weights with { Format = format }).Edges()
        );
    }

    [Theory]
    [InlineData("graph6")]
    [InlineData("sparse6")]
    [InlineData("digraph6")]
    public void A_packed_format_is_told_from_its_content(string format)
    {
        var loaded = Load.One(Samples.In(format));
        Assert.Equal((format, "0-1 0-2 1-2 2-3"), (loaded.Format, loaded.Edges()));
    }

    [Theory]
    [InlineData("p min 3 2\nn 1 5\na 1 2 0 9 4\na 2 3 0 9 6\n", "1-2:4 2-3:6")]
    [InlineData("A title\np sp 3 3\na 1 2 4\na 2 1 4\na 2 3 6\n", "1-2:4 2-3:6")]
    [InlineData(Matrix + "array real general\n2 2\n7\n4\n4\n0\n", "1-2:4")]
    [InlineData(Matrix + "array integer symmetric\n3 3\n1\n4\n0\n1\n6\n1\n", "1-2:4 2-3:6")]
    [InlineData(Matrix + "array real skew-symmetric\n3 3\n-4\n0\n6\n", "1-2:-4 2-3:6")]
    [InlineData(Matrix + "coordinate complex hermitian\n2 2 1\n2 1 3 -4\n", "1-2:5")]
    [InlineData(Matrix + "coordinate real general\n2 3 2\n1 1 4\n2 3 6\n", "c1-r1:4 c3-r2:6")]
    [InlineData("3 2 1\n2 4\n1 4 3 6\n2 6\n", "1-2:4 2-3:6")]
    [InlineData("3 2 111\n9 9 2 4\n9 9 1 4 3 6\n9 9 2 6\n", "1-2:4 2-3:6")]
    [InlineData("*Vertices 3\n*Matrix\n0 4 0\n4 0 6\n0 6 0\n", "1-2:4 2-3:6")]
    [InlineData("*Vertices 3 1\n*Matrix\n4 6\n", "1-2:4 1-3:6")]
    [InlineData("1 2 {'weight': 4, 'name': 'x, y'}\n2 3 {'weight': np.float64(6.0)}\n", "1-2:4 2-3:6")]
    public void A_variant_of_a_format_gives_its_weights(string text, string edges) =>
        Assert.Equal(edges, Load.One(text, Load.Weights).Edges());

    [Theory]
    [InlineData("c\nc\nc--\nc\tx\nc\nc\nc\nc\nc\nc\nc\nc\np other 3 1\ne 1 2\n", 3, "1-2")]
    [InlineData("p ocr 2 2 2\n1 3\n2 4\n", 4, "1-3 2-4")]
    [InlineData("4 4\n2 4\n1 3\n2 4\n1 3\n", 4, "1-2 1-4 2-3 3-4")]
    [InlineData("5 2\n3\n\n1 4\n3\n", 5, "1-3 3-4")]
    [InlineData("5 2\r\r\n3\r\r\n\r\r\n1 4\r\r\n3\r\r\n\r\r\n", 5, "1-3 3-4")]
    [InlineData("*vertices 4\n*arcslist\n1 2 -3\n4\n*edgeslist\n3 4\n", 4, "1-2 1-3 3-4")]
    [InlineData(
        "NAME: x\nTYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: EDGE_LIST\n"
            + "EDGE_DATA_SECTION\n1 2\n2 3\n-1\nFIXED_EDGES :\n1 3\n-1\n",
        3,
        "1-2 2-3"
    )]
    [InlineData("graph[directed 1 node[id \"a&amp;b\"]node[id -1]edge[source -1 target \"a&amp;b\"]]", 2, "-1-a&b")]
    [InlineData("digraph { a -> {b c} -> d; e }", 5, "a-b a-c b-d c-d")]
    [InlineData(":Fa@x^\n", 7, "0-1 0-2 1-2 5-6")]
    [InlineData("&DI?AO?\n", 5, "0-2 0-4 1-3 3-4")]
    public void A_variant_of_a_format_gives_its_graph(string text, int vertices, string edges)
    {
        var loaded = Load.One(text);
        Assert.Equal((vertices, edges), (loaded.Instance.Graph.VertexCount, loaded.Edges()));
    }

    [Theory]
    [InlineData("FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0")]
    [InlineData("UPPER_ROW", "1 2 3 4 5 6")]
    [InlineData("LOWER_COL", "1 2 3 4 5 6")]
    [InlineData("LOWER_ROW", "1 2 4 3 5 6")]
    [InlineData("UPPER_COL", "1 2 4 3 5 6")]
    [InlineData("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0")]
    [InlineData("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0")]
    [InlineData("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0")]
    public void Every_tsplib_layout_gives_the_same_weights(string layout, string weights) =>
        Assert.Equal(
            "1-2:1 1-3:2 1-4:3 2-3:4 2-4:5 3-4:6",
            Load.One(
                    $"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_FORMAT: {layout}\n"
                        + $"EDGE_WEIGHT_SECTION\n{weights}\nDISPLAY_DATA_SECTION\n1 0 0\nEOF",
                    Load.Weights
                )
                .Edges()
        );

    [Theory]
    [InlineData("EUC_2D", "3 4.4", 5)]
    [InlineData("CEIL_2D", "3 4.4", 6)]
    [InlineData("EUC_3D", "2 3 6", 7)]
    [InlineData("MAN_2D", "3 -4.5", 8)]
    [InlineData("MAN_3D", "1 2 3", 6)]
    [InlineData("MAX_2D", "3 4.4", 4)]
    [InlineData("MAX_3D", "1 2 3", 3)]
    [InlineData("ATT", "30 40", 16)]
    [InlineData("GEO", "0 1.30", 167)]
    [InlineData("XRAY1", "350 2 3", 1000)]
    [InlineData("XRAY2", "350 2 3", 800)]
    public void A_tsplib_weight_type_gives_its_distance_from_the_origin(string type, string point, int distance) =>
        Assert.Equal(
            $"1-2:{distance}",
            Load.One($"DIMENSION: 2\nEDGE_WEIGHT_TYPE: {type}\nNODE_COORD_SECTION\n1 0 0 0\n2 {point}\n", Load.Weights)
                .Edges()
        );

    [Theory]
    [InlineData(">>graph6<<A_\nBw\n", "0-1|0-1 0-2 1-2")]
    [InlineData(":CcM\n;b\n", "0-1 0-2 1-2 2-3|0-2 1-2 2-3")]
    [InlineData(
        "*Network a\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n*Network b\n*Vertices 3\n*Arcs\n3 1\n",
        "1-2|1-3"
    )]
    [InlineData(
        "<graphml><graph><edge source='a' target='b'/></graph><graph><edge source='a' target='c'/></graph></graphml>",
        "a-b|a-c"
    )]
    public void A_file_of_many_graphs_gives_each(string text, string graphs) =>
        Assert.Equal(graphs, string.Join('|', Load.All(text).Select(Load.Edges)));

    [Theory]
    [InlineData("p edge 3 2\ne 1 2\n", "line 2: the file ends after 1 of the 2 edges")]
    [InlineData("p edge 3 1\ne 1 4\n", "line 2: there is no vertex 4")]
    [InlineData("c FILE: kite.col\nc made by", "ends before its 'p' line")]
    [InlineData("9 12 1\n2 1 3 8 4 1 5 1", "adjacency list")]
    [InlineData("p cnf 2 1\n1 2 0\n", "not a graph")]
    [InlineData("e 1 2\ne 2 3\n", "DIMACS without its 'p' line")]
    [InlineData(Matrix + "coordinate real general\n2 2 1\n1 3 1\n", "line 3: the entry (1, 3) lies outside")]
    [InlineData("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", "line 3: the edge ends at '2'")]
    [InlineData("graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]", "line 3: the vertex '1' is declared twice")]
    [InlineData("<graphml><graph>\n<hyperedge/></graph></graphml>", "line 2: a hyperedge")]
    [InlineData("NAME: x\nTYPE: TOUR\nDIMENSION: 2\nTOUR_SECTION\n1\n2\n-1\n", "a tour, not a graph")]
    [InlineData("[[1, 2], [2, 3]]", "JSON")]
    [InlineData("<!DOCTYPE html>\n<html lang=\"en\">\n<p>not found</p>", "a web page")]
    [InlineData("<?xml version=\"1.0\"?>\n<map version=\"1.3\"/>", "not GraphML, GEXF or SNDlib")]
    public void A_faulty_file_is_refused_with_its_cause(string text, string message) =>
        Assert.Contains(message, Load.Error(text), StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Samples.WeightedFormats), MemberType = typeof(Samples))]
    public void A_file_cut_after_any_line_is_refused_or_has_lost_no_edge(string format)
    {
        // Nothing in a plain table, or in Pajek's uncounted sections, says how many rows there should be.
        var lines = Samples.In(format).TrimEnd().Split('\n');
        for (
            var kept =
                format is "csv" or "tsv" ? lines.Length
                : format == "pajek" ? lines.Length - 2
                : 1;
            kept <= lines.Length;
            kept++
        )
        {
            var text = string.Join('\n', lines[..kept]) + "\n";
            var failure = Record.Exception(() =>
                Assert.Equal(Samples.Edges, Load.One(text, new() { Format = format }).Edges())
            );
            Assert.True(
                failure is null
                    || (
                        failure is InputException
                        && failure.Message.StartsWith("input, line ", StringComparison.Ordinal)
                    ),
                $"{text}{failure}"
            );
        }
    }

    [Fact]
    public void A_sparse6_line_without_its_end_gets_a_notice_if_edges_may_be_missing()
    {
        Assert.Contains("truncated", Load.One(":Fa@").AllNotices(), StringComparison.Ordinal);
        Assert.Empty(Load.One(":CcM").Notices);
    }

    [Fact]
    public void A_chosen_format_overrides_the_content() =>
        Assert.Equal(
            "1-3 2-4",
            Load.One("4 4\n2 4\n1 3\n2 4\n1 3\n", new() { Format = "Edge-List", Header = true }).Edges()
        );

    [Fact]
    public void An_unknown_format_gets_a_suggestion() =>
        Assert.Contains(
            "did you mean 'graphml'?",
            Load.Error("1 2", new() { Format = "grahpml" }),
            StringComparison.Ordinal
        );
}
