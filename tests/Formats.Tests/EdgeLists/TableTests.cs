namespace CstGrid.Formats.Tests.EdgeLists;

public class TableTests
{
    private const string Cities = "Bern-New York Bern-Rome New York-Rome";

    [Theory]
    [InlineData("1 2\n1 3\n2 3\n3 4")]
    [InlineData("  1   2 \n1\t3\n\n   \n2 \t3 # a remark\n% a comment\n3 4\n\u001A")]
    [InlineData("1\t\t2\n1\t\t3\n2\t\t3\n3\t\t4\n")]
    [InlineData("1,2\n1, 3\n,\n2 ,3 # a remark\n\"3\",\"4\"\n,\n")]
    [InlineData("1;2;\n1;3;\n2;3;\n3;4;\n")]
    [InlineData("1|2\n1|3\n2|3\n3|4\n")]
    [InlineData("sep=:\nsource:target\n1:2\n1:3\n2:3\n3:4\n")]
    [InlineData("1 2 1,5\n1 3 2,5\n2 3 0,5\n3 4 1,5\n")]
    [InlineData("1 2 red, wide\n1 3 blue, thin\n2 3 red, thin\n3 4 red, wide\n")]
    [InlineData("1 2 {}\n1 3 {}\n2 3 {'a': 1, 'b': 2}\n3 4 {}\n")]
    [InlineData("u v\n1 2\n1 3\n2 3\n3 4\n")]
    [InlineData(",source,target\n0,1,2\n1,1,3\n2,2,3\n3,3,4\n")]
    [InlineData(",0,1\n0,1,2\n1,1,3\n2,2,3\n3,3,4\n")]
    [InlineData("\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",1,3\n\"3\",2,3\n\"4\",3,4\n")]
    [InlineData("\"from\" \"to\"\n\"1\" 1 2\n\"2\" 1 3\n\"3\" 2 3\n\"4\" 3 4\n")]
    [InlineData("weight,Target ID,Source ID\n9,2,1\n9,3,1\n9,3,2\n9,4,3\n")]
    [InlineData("# from,to,weight\n1,2,9\n1,3,9\n2,3,9\n3,4,9\n")]
    public void A_spelling_of_an_edge_list_gives_its_graph(string text) =>
        Assert.Equal(Samples.Edges, Load.One(text).Edges());

    [Theory]
    [InlineData("Knoten Nachbar\n1 2\n1 3\n2 3\n3 4\n", "took line 1 for a header")]
    [InlineData("Roads\n\n1 2\n1 3\n2 3\n3 4\n", "skipped 1 line above the edges, from line 1")]
    [InlineData("Roads from here to there\n1 2\n1 3\n2 3\n3 4\n", "line 1")]
    [InlineData("Survey 2024\n1 2\n1 3\n2 3\n3 4\n", "line 1")]
    [InlineData("Roads, 2024\nExported;today\n\nsource;target\n1;2\n1;3\n2;3\n3;4\n", "skipped 2 lines")]
    [InlineData(
        "source,target,weight\nid,id,km\n1,2,9\n1,3,9\n2,3,9\n3,4,9\n",
        "skipped 1 line above the edges, from line 2"
    )]
    [InlineData("source,target\n1,2\n1,3\n\uFEFFsource,target\n2,3\n3,4\n", "skipped 1 repeat of the header")]
    [InlineData("4 4\n1 2\n1 3\n2 3\n3 4\n", "numbers of vertices and edges")]
    [InlineData("4 4\n1 2 9\n1 3 9\n2 3 9\n3 4 9\n", "numbers of vertices and edges")]
    [InlineData("1,2.0\n1,3.0\n2,3.000e+00\n3,4.0\n", "as whole numbers")]
    [InlineData("1 2\n1 3 0.5\n2 3\n3 4\n", "line 2 has 3 fields")]
    [InlineData("1,2\n#1,4\n1,3\n2,3\n3,4\n", "comment mark, from line 2")]
    public void What_is_not_read_as_written_gets_a_notice(string text, string notice)
    {
        var loaded = Load.One(text);
        Assert.Equal(Samples.Edges, loaded.Edges());
        Assert.Contains(notice, loaded.AllNotices(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Bern,New York\nNew York,Rome\nRome,Bern\n")]
    [InlineData("Bern\tNew York\nNew York\tRome\nRome\tBern\n")]
    [InlineData("Bern \"New York\"\n\"New York\" Rome\nRome Bern\n")]
    [InlineData("von;nach;km\nBern;New York;1,5\nNew York;Rome;2,5\nRome;Bern;3\n")]
    [InlineData("0,1\nBern,New York\nNew York,Rome\nRome,Bern\n")]
    [InlineData("source,target,2024\nBern,New York,1\nNew York,Rome,2\nRome,Bern,3\n")]
    [InlineData("Flights\nBern,New York\nNew York,Rome\nRome,Bern\n")]
    [InlineData("source,target,note\nBern,New York,\"two\nlines\"\nNew York,Rome,\"a \"\"b\"\"\"\nRome,Bern,\n")]
    public void Names_are_read_whole(string text) => Assert.Equal(Cities, Load.One(text).Edges());

    [Theory]
    [InlineData("u v\nv w\nw u\n", "u-v u-w v-w")]
    [InlineData("node1,node2\nnode2,node3\n", "node1-node2 node2-node3")]
    [InlineData("n18,n0\nn4,n2\nn2,n7\n", "n0-n18 n2-n4 n2-n7")]
    [InlineData("2 1\n0 2\n", "0-2 1-2")]
    [InlineData("a b\nc d\nd e\n", "a-b c-d d-e")]
    [InlineData("a,b,NaN\nc,d,1\nd,e,1\n", "a-b c-d d-e")]
    [InlineData("a,b,oops\nb,c,1\nc,d,1\n", "a-b b-c c-d")]
    [InlineData("s 1\ns 2\n1 2\n2 3\n", "1-2 1-s 2-3 2-s")]
    [InlineData("p q 1 2\nq r 1 2\n", "p-q q-r")]
    [InlineData("4 1\n1 2\n2 3\n", "1-2 1-4 2-3")]
    [InlineData("1.1 1.10\n1.10 1.0\n", "1.0-1.10 1.1-1.10")]
    [InlineData("18446744073709551616 007\n007 0\n", "0-007 007-18446744073709551616")]
    [InlineData("Zu\u0308rich Bern\nZürich Rome\n", "Bern-Zürich Rome-Zürich")]
    public void A_first_row_of_vertices_stays_an_edge(string text, string edges) =>
        Assert.Equal(edges, Load.One(text).Edges());

    [Theory]
    [InlineData("Person,Freund\nAda,Bo\nBo,Cy\n", "line 1: 'Person Freund' may be a header")]
    [InlineData("Survey 2024\nAda Bo\nBo Cy\n", "line 1: 'Survey 2024' may be a header")]
    [InlineData("4 1\n2 4\n", "line 1: '4 1' may count the vertices and edges")]
    [InlineData("3 2\n1 2\n1 3\n", "line 1: '3 2' may count the vertices and edges")]
    [InlineData("4 5\n1 2 9\n1 3 9\n", "line 3: the file ends after 2 of the 5 edges")]
    [InlineData("1 2\n2 3\n3", "line 3: expected the two ends of an edge")]
    [InlineData("1 2 9\n2 3 9\n3 4", "line 3: the row has 2 fields and line 1 has 3; is the file truncated?")]
    [InlineData("# Nodes: 3\tEdges: 3\n1 2\n2 3\n", "line 3: the file ends after 2 of the 3 edges")]
    [InlineData("a,b\nb,\nb,c\n", "line 2: column 2")]
    [InlineData("a,b\nb,\"c\nc,d\n", "line 2: a quote is opened")]
    [InlineData("Bern Rome\nNew York Rome\nRome Oslo\n", "line 2: the row has 3 fields and line 1 has 2; quote a name")]
    [InlineData(
        "source,target,weight\na,b,1\nb,Washington, DC,2\n",
        "line 3: the row has 4 fields and the header has 3"
    )]
    [InlineData("1 2 3 4\n2 3 5\n1 4\n4 5 6 7 8\n", "--input-format adjacency-list")]
    [InlineData("source,lower,upper\na,1,2\nb,1,2\n", "'lower' is a cost")]
    [InlineData("source,target\n", "line 1: the file ends without a single edge")]
    public void An_ambiguous_or_broken_table_is_refused_with_its_cause(string text, string message) =>
        Assert.Contains(message, Load.Error(text), StringComparison.Ordinal);

    [Theory]
    [InlineData("Bern Rome\nBERN Oslo\nRome Oslo\n", "'Bern' and 'BERN'")]
    [InlineData("1 2\n02 3\n3 1\n", "'2' and '02'")]
    [InlineData("1 2\n2 3\n3 1\nTotal 3\n", "'Total' (line 4)")]
    [InlineData("Bern roads\n\nBern Rome\nRome Oslo\n", "took line 1 for an edge")]
    [InlineData("% bip unweighted\n1 1\n1 2\n", "bipartite")]
    [InlineData("node,neighbours\n1,\"2,3\"\n2,\"1,3\"\n3,\"1,2\"\n", "'2,3' (line 2) for one vertex")]
    public void A_doubtful_id_gets_a_notice(string text, string notice) =>
        Assert.Contains(notice, Load.One(text).AllNotices(), StringComparison.Ordinal);

    [Fact]
    public void Options_settle_what_the_file_leaves_open()
    {
        Assert.Equal("Ada-Bo Bo-Cy", Load.One("Person,Freund\nAda,Bo\nBo,Cy\n", new() { Header = true }).Edges());
        Assert.Equal("1-2 1-3 2-3", Load.One("3 2\n1 2\n1 3\n", new() { Header = false }).Edges());
        Assert.Equal("a-b b-c", Load.One("a/b\nb/c\n", new() { Separator = "/" }).Edges());
        Assert.Equal("a-b b-c", Load.One("x a b\ny b c\n", new() { EndColumns = "2,3" }).Edges());
        Assert.Equal(
            "a-b:1..2",
            Load.One(
                    "teuer,billig,von,nach\n2,1,a,b\n",
                    Load.Regret with
                    {
                        EndColumns = "von,nach",
                        CostColumns = "billig,teuer",
                    }
                )
                .Edges()
        );
        Assert.Contains(
            "did you mean 'target'?",
            Load.Error("source,target\na,b\n", new() { EndColumns = "source,tagret" }),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_header_of_counts_brings_its_isolated_vertices() =>
        Assert.Equal(5, Load.One("5 2\n1 2\n1 3\n", new() { Header = true }).Instance.Graph.VertexCount);

    [Fact]
    public void A_long_list_with_counts_is_held_to_them()
    {
        var text =
            "20 37\n"
            + string.Concat(Enumerable.Range(2, 19).Select(vertex => $"1 {vertex}\n"))
            + string.Concat(Enumerable.Range(3, 18).Select(vertex => $"2 {vertex}\n"));
        Assert.Equal(37, Load.One(text).Instance.Graph.EdgeCount);
        Assert.Contains("truncated after 36 edges", Load.Error(text[..^5]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_list_that_stops_in_mid_line_gets_a_notice() =>
        Assert.Contains(
            "line 201, the last, has no line end",
            Load.One(string.Concat(Enumerable.Range(1, 200).Select(vertex => $"0 {vertex}\n")) + "0 2").AllNotices(),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_first_row_that_could_have_been_counts_keeps_its_place() =>
        Assert.Equal([3, 0, 1], Load.One("4 1\n1 2\n2 3\n").Instance.Graph.From.ToArray());

    [Fact]
    public void A_table_longer_than_its_sample_is_read_to_the_end()
    {
        var graph = Load.One(
            "source,target\n"
                + string.Concat(Enumerable.Range(0, 80_000).Select(row => $"\"v{row}\",\"v{row + 1}\"\r\n"))
        ).Instance;
        Assert.Equal(
            (80_001, 80_000, "v80000"),
            (graph.Graph.VertexCount, graph.Graph.Rank, graph.VertexName(graph.Graph.To[^1]))
        );
    }
}
