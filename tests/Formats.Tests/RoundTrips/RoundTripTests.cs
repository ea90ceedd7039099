using System.Text;
using CstGrid.Core;
using CstGrid.Formats.Loading;

namespace CstGrid.Formats.Tests.RoundTrips;

public class RoundTripTests
{
    private const int Seeds = 60;

    public static TheoryData<string> DialectNames => [.. Dialects.All.Keys];

    [Fact]
    public void Every_marked_format_has_a_writer() =>
        Assert.All(MarkedFormats.All, format => Assert.Contains(format.Name, Dialects.All.Keys));

    [Theory]
    [MemberData(nameof(DialectNames))]
    public void A_random_graph_is_read_back_exactly_and_never_refused(string name)
    {
        var dialect = Dialects.All[name];
        for (var seed = 0; seed < Seeds; seed++)
        {
            var rng = new Rng(seed);
            var graph = new RandomGraph(rng);
            var text = dialect.Write(graph).ReplaceLineEndings(rng.Next(2) == 0 ? "\n" : "\r\n");
            var bytes = rng.Next(4) == 0 ? Encoding.Unicode.GetBytes("\uFEFF" + text) : Pack.Utf8(text);
            var options = (dialect.HasWeights ? Load.Weights : new GraphReadOptions()) with
            {
                Labels = dialect.Naming == Naming.Labels,
                KeepParallel = rng.Next(2) == 0,
            };
            var failure = Record.Exception(() =>
            {
                var loaded = Assert.Single(Load.All(MaybePacked(bytes, rng), options));
                Assert.Equal(name.Split(' ')[0], loaded.Format);
                Assert.Equal(graph.Size, loaded.Instance.Graph.VertexCount);
                Assert.Equal(Expected(graph, dialect.Naming, dialect.HasWeights), loaded.Edges());
            });
            Assert.True(failure is null, $"seed {seed}:\n{text}\n{failure}");
        }
    }

    [Fact]
    public void A_random_sheet_of_edges_is_read_back_exactly_or_refused_for_having_none()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var rng = new Rng(seed);
            var graph = new RandomGraph(rng);
            var rows = graph.Edges.Select(edge =>
                new object[] { graph.Names[edge.From], graph.Names[edge.To], edge.Weight }
            );
            var bytes = MaybePacked(
                Pack.Sheet([
                    ["from", "to", "weight"],
                    .. rows,
                ]),
                rng
            );
            if (graph.Edges.Count == 0)
            {
                Assert.Contains("without a single edge", Load.Error(bytes), StringComparison.Ordinal);
                continue;
            }

            Assert.Equal(Expected(graph, Naming.Ids, hasWeights: true), Load.All(bytes, Load.Weights)[0].Edges());
        }
    }

    [Fact]
    public void A_random_matrix_in_a_sheet_is_read_back_exactly_or_seldom_refused_with_the_choice()
    {
        var refusals = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var rng = new Rng(seed);
            var graph = new RandomGraph(rng);
            var hasBlanks = rng.Next(2) == 0;
            var cells = graph
                .Matrix()
                .Cast<decimal>()
                .Select(weight => weight == 0 && hasBlanks ? null : (object)weight);
            var rows = cells.Chunk(graph.Size).Zip(graph.Names, (row, name) => row.Prepend(name).ToArray());
            var bytes = Pack.Sheet([
                [null, .. graph.Names],
                .. rows,
            ]);
            try
            {
                var loaded = Load.All(bytes, Load.Weights)[0];
                var isExact = loaded.Edges() == Expected(graph, Naming.Ids, hasWeights: true);
                Assert.True(
                    isExact && loaded.Instance.Graph.VertexCount == graph.Size,
                    $"seed {seed}: {loaded.Edges()}"
                );
            }
            catch (InputException failure)
            {
                Assert.True(
                    graph.Edges.Count == 0 || failure.Message.Contains("--"),
                    $"seed {seed}: {failure.Message}"
                );
                refusals += graph.Edges.Count > 0 ? 1 : 0;
            }
        }

        Assert.InRange(refusals, 0, Seeds / 10);
    }

    private static byte[] MaybePacked(byte[] bytes, Rng rng)
    {
        var pack = Pack.Ways.Values.ElementAtOrDefault(rng.Next(2 * Pack.Ways.Count));
        return pack is null ? bytes : pack(bytes);
    }

    private static string Expected(RandomGraph graph, Naming naming, bool hasWeights)
    {
        return string.Join(' ', graph.Edges.Select(Spell).Order(StringComparer.Ordinal));

        string Spell(WeightedEdge edge)
        {
            string[] ends = [NameOf(edge.From), NameOf(edge.To)];
            return string.Join('-', ends.Order(StringComparer.Ordinal)) + (hasWeights ? $":{edge.Weight}" : "");
        }

        string NameOf(int vertex) =>
            naming switch
            {
                Naming.FromZero => $"{vertex}",
                Naming.FromOne => $"{vertex + 1}",
                _ => graph.Names[vertex],
            };
    }
}
