using System.Globalization;
using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Formats.Tests.Writers;

public class WriterTests
{
    private static readonly string[] AwkwardIds =
    [
        "New York",
        "a,b",
        "a;b",
        "\"quoted\"",
        "<b>&amp;</b>",
        "back\\",
        "%x",
        "{'",
        "tab\there",
        "two\nlines",
        " padded ",
        "Łódź",
        "source",
        "007",
        "a--b",
        "node",
    ];

    public static TheoryData<string> Formats => [.. GraphWriter.Names];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_whole_graph_reads_back_as_the_same_instance(string format)
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var rng = new Rng(seed);
            var vertices = 2 + rng.Next(8);
            var pairs = Enumerable
                .Range(0, 1 + rng.Next(12))
                .Select(_ => (From: rng.Next(vertices), Step: 1 + rng.Next(vertices - 1)))
                .Select(pair => (pair.From, To: (pair.From + pair.Step) % vertices))
                .DistinctBy(pair => (Math.Min(pair.From, pair.To), Math.Max(pair.From, pair.To)))
                .ToArray();
            long[] lower = [1, .. pairs.Skip(1).Select(_ => rng.Next(4000L) - 2000)];
            var costs =
                seed % 2 == 0 ? null : new IntervalCosts(lower, [.. lower.Select(cost => cost + rng.Next(2000))], 3);
            var instance = new Instance(
                new Graph(vertices, [.. pairs.Select(pair => pair.From)], [.. pairs.Select(pair => pair.To)]),
                costs
            );

            var read = Load.One(Write(instance, null, format), new() { Problem = instance.Problem }).Instance;
            Assert.Equal(
                (vertices, instance.Decimals, null),
                (read.Graph.VertexCount, read.Decimals, read.VertexNames)
            );
            Assert.Equal(pairs, read.Graph.From.Zip(read.Graph.To));
            Assert.Equal(costs?.Lower, read.Costs?.Lower);
            Assert.Equal(costs?.Upper, read.Costs?.Upper);
        }
    }

    [Theory]
    [InlineData("edgelist")]
    [InlineData("csv")]
    [InlineData("tsv")]
    [InlineData("graphml")]
    [InlineData("dot")]
    public void Awkward_ids_survive_in_a_tree(string format) => Assert.All(AwkwardIds.Append("#x"), id =>
        {
            var instance = new Instance(
                new Graph(3, [0, 1, 2], [1, 2, 0]),
                new IntervalCosts([1, 2, 3], [4, 5, 6], 0),
                [id, "x", "y"]
            );
            var read = Load.One(Write(instance, [0, 2], format), Load.Regret).Instance;
            Assert.Equal(
                [(id, "x", 4L), ("y", id, 6L)],
                Enumerable
                    .Range(0, read.Graph.EdgeCount)
                    .Select(edge =>
                        (
                            read.VertexName(read.Graph.From[edge]),
                            read.VertexName(read.Graph.To[edge]),
                            read.Costs.Upper[edge]
                        )
                    )
            );
        });

    [Theory]
    [InlineData("edgelist")]
    [InlineData("graphml")]
    [InlineData("dot")]
    [InlineData("dimacs")]
    public void A_forest_keeps_its_isolated_vertices(string format) =>
        Assert.Equal(
            3,
            Load.One(
                Write(new Instance(new Graph(3, [0], [1]), null, ["a", "b", "c d"]), [0], format)
            ).Instance.Graph.VertexCount
        );

    [Fact]
    public void An_id_that_a_spreadsheet_would_run_stays_text() =>
        Assert.Equal(
            "source,target\n'=1+1,-5\n",
            Write(new Instance(new Graph(2, [0], [1]), null, ["=1+1", "-5"]), [0], "csv")
        );

    [Theory]
    [InlineData("tree.GraphML", "graphml")]
    [InlineData("tree.gv", "dot")]
    [InlineData("hard.col", "dimacs")]
    [InlineData("tree", "edgelist")]
    public void The_extension_chooses_the_format(string path, string format) =>
        Assert.Equal(format, GraphWriter.FormatOf(path));

    private static string Write(Instance instance, int[]? edges, string format)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        GraphWriter.Write(writer, instance, edges, format);
        return writer.ToString();
    }
}
