using System.Text;
using CstGrid.Formats.Loading;

namespace CstGrid.Formats.Tests.Readings;

public class ReadingTests
{
    [Theory]
    [InlineData("Distances\n,A,B,C\nA,0,4,\nB,4,0,6\nC,,6,0\n", "matrix", "A-B:4 B-C:6")]
    [InlineData(",A,B,C\nC,0,6,0\nA,0,4,0\nB,4,0,6\n", "matrix", "A-B:4 B-C:6")]
    [InlineData(",B,C\nA,4,0\nB,0,6\n", "matrix", "A-B:4 B-C:6")]
    [InlineData("\"\",\"A.1\",\"X2\",\"C\"\n\"A 1\",0,4,0\n\"2\",4,0,6\n\"C\",0,6,0\n", "matrix", "2-A 1:4 2-C:6")]
    [InlineData("3\nA\nB 4\nC 0 6\n", "matrix", "A-B:4 B-C:6")]
    [InlineData("4\n0 6\n0 0 2\n", "matrix", "1-2:4 2-3:6 3-4:2")]
    [InlineData(";A;B\nA;9;1,5\nB;1,5;9\n", "matrix", "A-B:1.5")]
    [InlineData(",u,w,y\ns,3,0,0\nt,0,0,2\n", "two-mode", "s-u:3 t-y:2")]
    [InlineData("4 5 2\n1 2 8\n2 3 7\n3 4 2\n1 4 5\n1 3 5\n", "edgelist", "1-2:8 1-3:5 1-4:5 2-3:7 3-4:2")]
    [InlineData("3 2 7\n1 2 5\n1 3 4\n", "edgelist", "1-2:5 1-3:4 2-3:7")]
    [InlineData("% sym posweighted\n1 2 2 1082040961\n", "edgelist", "1-2:2")]
    [InlineData("% bip posweighted\n2 2 3\n1 1 4\n2 1 5\n", "edgelist", "c1-r1:4 c1-r2:5 c2-r2:3")]
    [InlineData("85,92,99\n85,0\n92,4,0\n99,0,6,0\n", "matrix", "85-92:4 92-99:6")]
    [InlineData("Name,1990,1991,1992,1993,1994\nAl,2,0,0,0,0\nBo,0,0,3,0,0\n", "two-mode", "1990-Al:2 1992-Bo:3")]
    [InlineData("Name,E,F,G,H,K\nAl,2,0,0,0,0\nBo,0,0,3,0,0\n", "two-mode", "Al-E:2 Bo-G:3")]
    public void A_table_gives_its_weights(string text, string format, string edges)
    {
        var loaded = Load.One(text, Load.Weights);
        Assert.Equal((format, edges), (loaded.Format, loaded.Edges()));
    }

    [Theory]
    [InlineData("1 2 1\n2 1 1\n", "1-2")]
    [InlineData("von,nach,p\n1,0,1\n2,0,1\n3,0,1\n", "0-1 0-2 0-3")]
    [InlineData("5 5\n1 2 2 7 8\n2 3 4 7 8\n3 4 9 7 8\n4 5 1 7 8\n5 1 2 7 8\n", "1-2 1-5 2-3 3-4 4-5")]
    [InlineData(",0,1,2,3,4\n0,0,1,7,8,9\n1,1,2,7,8,9\n2,2,3,7,8,9\n3,3,4,7,8,9\n4,4,5,7,8,9\n", "0-1 1-2 2-3 3-4 4-5")]
    [InlineData("a: [b, c]\nb: [c]\nc: []\n", "a-b a-c b-c")]
    [InlineData("1\t2,3\n2\t1,3\n3\t1,2\n", "1-2 1-3 2-3")]
    [InlineData("G1\tbinds\tG2\tG3\nG2\tbinds\tG3\n", "G1-G2 G1-G3 G2-G3")]
    [InlineData("(0, 0),(0, 1),{}\n(0, 1),(1, (2, 3)),{}\n", "(0, 0)-(0, 1) (0, 1)-(1, (2, 3))")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n% 2 3 3\n2 1\n3 1\n", "1-2 1-3")]
    [InlineData("# Nodes: \u0663 Edges: 9\n1 2\n", "1-2")]
    [InlineData("% bip unweighted\n2 2\n1 1\n2 1\n", "c1-r1 c1-r2 c2-r2")]
    [InlineData("% bip unweighted\n1 3\n2 3\n2 4\n", "1-3 2-3 2-4")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n% 2 2 1\n1 1\n2 1\n", "c1-r1 c1-r2")]
    [InlineData("0:1,2\n1:2\n2:\n", "0-1 0-2 1-2")]
    [InlineData("Al: p, q\nBo: q\nCy: p, q, r\n", "Al-p Al-q Bo-q Cy-p Cy-q Cy-r")]
    [InlineData("GO:1,a\nGO:2,a\nHP:3,b\n", "GO:1-a GO:2-a HP:3-b")]
    public void A_table_gives_its_edges(string text, string edges) => Assert.Equal(edges, Load.One(text).Edges());

    [Theory]
    [InlineData("i,j,l,u\n1,2,2,5\n")]
    [InlineData("v,w,l,u\n1,2,2,5\n")]
    [InlineData("u,v,l,u\n1,2,2,5\n")]
    public void The_columns_l_and_u_are_an_interval(string text) =>
        Assert.Equal("1-2:2..5", Load.One(text, Load.Regret).Edges());

    [Fact]
    public void Unnamed_columns_taken_for_an_interval_get_a_notice() =>
        Assert.Contains("columns 3 and 4", Load.One("1 2 3 4\n", Load.Regret).AllNotices(), StringComparison.Ordinal);

    [Theory]
    [InlineData("1 2 3\n2 3 4\n3 4 5\n", "input", "--input-format matrix")]
    [InlineData("1 2 3\n2 1 3\n3 1 2\n", "input", "--input-format edgelist")]
    [InlineData("5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n", "input", "--input-format edgelist")]
    [InlineData("E 1 2\nE 2 3\nE 3 4\nE 4 1\n", "input", "--end-columns 2,3")]
    [InlineData("1 2\n2 3\n", "input.gml.gz", "--input-format gml")]
    [InlineData("T1 up G1\nT1 up G2\nT2 down G3\nT2 up G4\n", "input", "--input-format sif")]
    [InlineData("Name,1990,1991,1992\nAl,2,5,1\nBo,4,7,3\nCy,6,1,1\n", "input", "--input-format two-mode")]
    [InlineData("10 2 3\n4 20 6\n7 8 30\n", "input", "--input-format matrix")]
    public void A_rival_reading_is_named(string text, string name, string flag)
    {
        var loaded = GraphFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), name, new GraphReadOptions())[0];
        Assert.Contains(flag, loaded.AllNotices(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1 2 5\n1 3 6\n2 3 7\n3 4 1\n")]
    [InlineData("source,target,year,kind,km\n1,2,2020,1,5\n2,3,2021,1,6\n")]
    [InlineData("1 2 5\n2 3 7\n1 3 4\n")]
    [InlineData("1 0 1\n2 0 0\n3 0 1\n4 0 1\n")]
    [InlineData("v1 hub road\nv2 hub rail\nv3 hub road\nv4 hub road\n")]
    [InlineData("0 1 1\n1 2 1\n2 3 1\n3 4 1\n4 0 1\n")]
    public void A_plain_edge_list_gets_no_notice(string text) => Assert.Empty(Load.One(text).Notices);

    [Fact]
    public void Scores_below_a_header_are_not_taken_for_neighbours()
    {
        var message = Load.Error("gene1,kind,gene2,score\nA,pp,B,0.5\nB,pp,C,0.7\nC,pp,D,0.2\nD,pp,A,0.1\n");
        Assert.Contains("line 2: '0.5' is unlike a vertex", message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_list_of_names_with_colons_may_be_longer_than_its_sample()
    {
        var rows = Enumerable.Range(0, 1000).Select(row => $"v{row}: v{(row + 290) % 1000}, v{(row + 400) % 1000}\n");
        var graph = Load.One(string.Concat(rows)).Instance.Graph;
        Assert.Equal((1000, 2000), (graph.VertexCount, graph.EdgeCount));
    }

    [Theory]
    [InlineData(",A,B,C\nA,0,1,1\nB,1,0,0\n", "ends after 2 rows", true)]
    [InlineData(",A,B,C\nA,0,1,1\nB,1,0,0\nC,1", "line 4: the row has 1 entry", true)]
    [InlineData(",A,B,C\nA,0,1,1\nB,1,0,1o\nC,1,1,0\n", "line 3: the matrix's entry '1o'", false)]
    [InlineData("# GMT Mon\na b c\nb c\n", "has 2 rows and 3 ids", true)]
    [InlineData("# GMT Mon\na 1\nb {}\nb 0\n", "multiline", false)]
    [InlineData("1 2\n1\n2 3\n", "line 2: expected the two ends", false)]
    [InlineData("1 2 9\n2 3 9\n3 4\n", "line 3: the row has 2 fields", false)]
    [InlineData("a,b\nb,\"c\nc,d\n", "line 2: a quote is opened", false)]
    [InlineData("% sym posweighted\n1 2 2 1082040961\n", "holds times", false)]
    [InlineData("# only a comment", "without a single edge", false)]
    public void A_fault_is_blamed_on_truncation_only_where_that_is_likely(string text, string cause, bool isCut)
    {
        var message = Load.Error(text, cause == "holds times" ? Load.Regret : null);
        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.Equal(isCut, message.Contains("truncated", StringComparison.Ordinal));
    }

    [Fact]
    public void A_list_that_starts_again_after_a_blank_line_is_another_graph() =>
        Assert.Equal(["1-2", "1-3"], Load.All("1: 2\n2: 1\n\n1: 3\n2:\n3: 1\n").Select(Load.Edges));

    [Theory]
    [InlineData(400, 400, "matrix", 400)]
    [InlineData(400, 20, "two-mode", 420)]
    public void A_matrix_longer_than_its_sample_is_read_to_the_end(int rows, int columns, string format, int vertices)
    {
        var lines = Enumerable.Range(0, rows).Select(Row);
        var loaded = Load.One(string.Concat(lines));
        Assert.Equal((format, vertices), (loaded.Format, loaded.Instance.Graph.VertexCount));

        string Row(int row) =>
            string.Join(' ', Enumerable.Range(0, columns).Select(column => (row + column) % 2)) + "\n";
    }

    [Fact]
    public void Files_that_other_programs_wrote_give_their_graph()
    {
        var paths = Directory.GetFiles(Path.Combine(Repository.Root, "tests", "Formats.Tests", "Readings", "Written"));
        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
        {
            var graph = GraphFile.Read(path)[0].Instance.Graph;
            Assert.Equal((6, 7), (graph.VertexCount, graph.EdgeCount));
        });
    }
}
