using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Tests.Generators;

public class CentralGeneratorTests
{
    [Fact]
    public void The_hard_family_has_the_papers_ten_sizes()
    {
        var generated = Enumerable
            .Range(1, 10)
            .Select(group => TestGraphs.Generate("hard", $"vertices={10 * group}"))
            .ToArray();

        Assert.Equal(
            [24, 74, 149, 249, 374, 524, 699, 899, 1124, 1374],
            generated.Select(made => made.Instance.Graph.EdgeCount)
        );
        Assert.All(generated, made => Assert.Equal(made.Instance.Graph.VertexCount / 2, made.Optimum));
    }

    [Theory]
    [InlineData("hard", "vertices=4")]
    [InlineData("hard", "vertices=6")]
    [InlineData("hard", "vertices=8")]
    [InlineData("complete", "vertices=2")]
    [InlineData("complete", "vertices=3")]
    [InlineData("complete", "vertices=5")]
    public void A_stated_optimum_is_the_true_one(string family, string settings)
    {
        var made = TestGraphs.Generate(family, settings);
        Assert.Equal(TestGraphs.Optimum(made.Instance.Graph), made.Optimum);
    }

    [Theory]
    [InlineData("grid", "rows=3 columns=5", 15, 22)]
    [InlineData("grid", "rows=4 columns=1", 4, 3)]
    [InlineData("grid", "rows=1 columns=1", 1, 0)]
    [InlineData("complete", "vertices=7", 7, 21)]
    [InlineData("random", "vertices=10 edges=12", 10, 12)]
    [InlineData("random", "vertices=10 edges=40", 10, 40)]
    [InlineData("random", "vertices=10 edges=45", 10, 45)]
    [InlineData("random", "vertices=1 edges=0", 1, 0)]
    [InlineData("geometric", "vertices=30 radius=1.5", 30, 435)]
    [InlineData("geometric", "vertices=30 radius=0", 30, 0)]
    public void A_graph_is_simple_and_has_the_size_asked_for(string family, string settings, int vertices, int edges)
    {
        var graph = TestGraphs.Of(family, settings);

        Assert.Equal((vertices, edges), (graph.VertexCount, graph.EdgeCount));
        AssertSimple(graph);
    }

    [Fact]
    public void Every_possible_small_regular_graph_is_made()
    {
        for (var vertices = 1; vertices <= 24; vertices++)
        {
            foreach (var degree in Enumerable.Range(0, vertices).Where(degree => degree * vertices % 2 == 0))
            {
                var graph = TestGraphs.Of("regular", $"vertices={vertices} degree={degree}", seed: degree);
                AssertSimple(graph);
                Assert.All(Enumerable.Range(0, vertices), vertex =>
                    Assert.Equal(degree, graph.Adjacency.Degree(vertex))
                );
            }
        }
    }

    [Theory]
    [InlineData("0.03")]
    [InlineData("0.3")]
    public void A_geometric_graph_joins_all_close_pairs(string radius)
    {
        var rng = new Rng(1, RngStream.Generator);
        var points = Enumerable.Range(0, 500).Select(_ => (X: rng.NextDouble(), Y: rng.NextDouble())).ToArray();
        var limit = double.Parse(radius, System.Globalization.CultureInfo.InvariantCulture);
        var degrees = points.Select(point =>
            points.Count(other => double.Hypot(point.X - other.X, point.Y - other.Y) <= limit) - 1
        );

        var graph = TestGraphs.Of("geometric", $"vertices=500 radius={radius}");

        Assert.Equal(degrees.Order(), Enumerable.Range(0, 500).Select(graph.Adjacency.Degree).Order());
    }

    [Fact]
    public void Estimates_are_close_to_the_edge_counts() =>
        Assert.All(GeneratorCatalog.All.Where(family => family.Problem == Problem.Central), generator =>
        {
            var defaults = ParameterSet.Parse(generator.Name, generator.Parameters, []);
            Assert.InRange(
                generator.Generate(defaults, seed: 1).Instance.Graph.EdgeCount / generator.EstimateEdges(defaults),
                0.85,
                1.15
            );
        });

    [Theory]
    [InlineData("hard", "vertices=7", "even number")]
    [InlineData("grid", "rows=1e6 columns=1e6", "limit")]
    [InlineData("complete", "vertices=5e7", "limit")]
    [InlineData("regular", "vertices=5e7 degree=1e6", "limit")]
    [InlineData("geometric", "vertices=5e7 radius=0.1", "limit")]
    [InlineData("random", "vertices=5 edges=11", "at most 10")]
    [InlineData("regular", "vertices=5 degree=3", "even degree")]
    [InlineData("regular", "vertices=4 degree=4", "below")]
    public void An_impossible_size_is_refused_before_allocating(string family, string settings, string cause)
    {
        var allocatedBefore = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(cause, Assert.Throws<InputException>(() => TestGraphs.Of(family, settings)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocatedBefore, 0, 1 << 20);
    }

    [Theory]
    [Trait("Category", "Determinism")]
    [InlineData("hard", 421616442)]
    [InlineData("grid", 520849640)]
    [InlineData("random", 378546849)]
    [InlineData("regular", 73548144)]
    [InlineData("geometric", 51982651)]
    [InlineData("complete", 531946879)]
    public void A_seed_always_gives_the_same_graph(string family, long checksum)
    {
        var graph = TestGraphs.Of(family, "", seed: 7);
        Assert.Equal(checksum, TestGraphs.Checksum([.. graph.From, .. graph.To]));
    }

    private static void AssertSimple(Graph graph)
    {
        var pairs = graph.From.Zip(graph.To).ToArray();
        Assert.All(pairs, pair => Assert.InRange(pair.Second, pair.First + 1, graph.VertexCount - 1));
        Assert.Distinct(pairs);
    }
}
