using System.Text;
using CstGrid.Core;
using CstGrid.Formats.Loading;

namespace CstGrid.Formats.Tests.Readings;

public class RoundTripTests
{
    // A smaller table often means two things, so only the larger ones are held to being read rightly.
    private const int FewestTellingVertices = 9;

    // CSTGRID_MUTATIONS asks for a longer search.
    private static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("CSTGRID_MUTATIONS"),
        out var rounds
    )
        ? rounds
        : 150;

    public static TheoryData<string> DialectNames => [.. Dialects.All.Keys];

    [Theory]
    [MemberData(nameof(DialectNames))]
    public void A_graph_is_read_back_or_the_way_to_it_is_named(string name)
    {
        var dialect = Dialects.All[name];
        List<Trip> trips = [.. Enumerable.Range(0, Rounds).Select(seed => Trip.Make(dialect, seed)).OfType<Trip>()];

        var silent = trips.Where(trip => !trip.IsExact && !trip.IsExplained).OrderBy(trip => trip.Text.Length).ToList();
        Assert.True(
            silent.Count == 0,
            $"{silent.Count} misread:\n{string.Join('\n', silent.DistinctBy(trip => trip.Text).Take(4))}"
        );
        AssertMostlyExact(trips, 0.6);
        AssertMostlyExact(trips.FindAll(trip => trip.Vertices >= FewestTellingVertices), dialect.LeastExactShare);
    }

    private static void AssertMostlyExact(List<Trip> trips, double share)
    {
        var others = trips.Where(trip => !trip.IsExact).OrderBy(trip => trip.Text.Length).ToList();
        Assert.True(
            others.Count <= (1 - share) * trips.Count,
            $"{others.Count} of {trips.Count} not read back:\n{string.Join('\n', others.Take(3))}"
        );
    }

    /// <param name="IsExplained">Whether it was refused, or a notice names a flag that gives the right graph.</param>
    private sealed record Trip(string Text, int Vertices, bool IsExact, bool IsExplained, string Outcome)
    {
        /// <returns>Null if the dialect has nothing to write for this graph.</returns>
        public static Trip Make(Dialect dialect, int seed)
        {
            var graph = new RandomGraph(new Rng(seed), dialect.AllowsSpaces);
            var isEmpty = dialect.Format switch
            {
                "edgelist" => graph.Edges.Count == 0,
                "two-mode" => graph.Names.Length == 1,
                _ => false,
            };
            if (isEmpty || dialect.CannotShow(graph))
            {
                return null;
            }

            var text = string.Concat(dialect.Write(graph).Select(row => row + "\n"));
            var vertices = graph.Names.Length;
            try
            {
                var loaded = Read(text, dialect, new GraphReadOptions());
                var notices = loaded.AllNotices();
                var isExplained = Remedies(dialect)
                    .Any(remedy => notices.Contains(remedy.Flag, StringComparison.Ordinal) && IsRight(remedy.Options));
                return new Trip(
                    text,
                    vertices,
                    IsRight(new()),
                    isExplained,
                    $"{loaded.Format} {loaded.Edges()} {notices}"
                );
            }
            catch (InputException refusal)
            {
                return new Trip(text, vertices, IsExact: false, IsExplained: true, refusal.Message);
            }

            bool IsRight(GraphReadOptions options)
            {
                var hasWeights = dialect.HasWeights && graph.IsWeighted;
                try
                {
                    var loaded = Read(
                        text,
                        dialect,
                        hasWeights ? options with { Problem = Load.Weights.Problem, Uncertainty = 0 } : options
                    );
                    return Spell(loaded) == Expected(graph, dialect, hasWeights);
                }
                catch (InputException)
                {
                    return false;
                }
            }
        }

        public override string ToString() =>
            $"{Text.Replace("\n", "\\n", StringComparison.Ordinal)} => {Outcome.Replace('\n', '|')}";

        private static (string Flag, GraphReadOptions Options)[] Remedies(Dialect dialect) =>
            [
                ($"--input-format {dialect.Format}", new() { Format = dialect.Format }),
                ($"--input-format {dialect.Format}", new() { Format = dialect.Format, Header = true }),
                ($"--input-format {dialect.Format}", new() { Format = dialect.Format, Header = false }),
                ("--header yes", new() { Header = true }),
                ("--header no", new() { Header = false }),
            ];

        private static LoadedGraph Read(string text, Dialect dialect, GraphReadOptions options) =>
            GraphFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "input" + dialect.Extension, options)[0];

        private static string Spell(LoadedGraph loaded) => $"{loaded.Instance.Graph.VertexCount} {loaded.Edges()}";

        private static string Expected(RandomGraph graph, Dialect dialect, bool hasWeights)
        {
            var isTwoMode = dialect.Format == "two-mode";
            var rows = Dialects.RowsOfTwoMode(graph);
            var edges = graph.Edges.Where(edge => !isTwoMode || (edge.From < rows) != (edge.To < rows));
            var vertices = graph.Vertices.Count(vertex =>
                dialect.Format != "edgelist" || graph.Neighbours(vertex).Any()
            );
            return $"{vertices} {string.Join(' ', edges.Select(SpellEdge).Order(StringComparer.Ordinal))}";

            string SpellEdge((int From, int To) edge)
            {
                var ends = string.Join('-', new[] { NameOf(edge.From), NameOf(edge.To) }.Order(StringComparer.Ordinal));
                return hasWeights ? $"{ends}:{graph.Weight(edge.From, edge.To)}" : ends;
            }

            string NameOf(int vertex)
            {
                if (dialect.HasNames)
                {
                    return graph.Names[vertex];
                }

                if (!isTwoMode)
                {
                    return $"{vertex + 1}";
                }

                return vertex < rows ? $"r{vertex + 1}" : $"c{vertex - rows + 1}";
            }
        }
    }
}
