using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Tests.TabuSearch;
using static CstGrid.Core.Tests.Runs;

namespace CstGrid.Core.Tests.Generators.Intervals;

public sealed class OverlappingIntervalTests
{
    [Fact]
    public void Every_central_family_has_a_twin_with_the_same_graph_and_intervals_in_range()
    {
        foreach (var family in GeneratorCatalog.All.Where(generator => generator.Problem == Problem.Central))
        {
            var plain = Generate(family.Name, 4).Graph;
            var twin = Generate($"interval-{family.Name}", 4, ("max-lower", "2"), ("min-upper", "98"));

            Assert.Equal(plain.From.Zip(plain.To), twin.Graph.From.Zip(twin.Graph.To));
            Assert.Equal([0, 1, 2], twin.Costs.Lower.Distinct().Order());
            Assert.Equal([98, 99, 100], twin.Costs.Upper.Distinct().Order());
        }
    }

    [Theory]
    [InlineData("0", 150L)]
    [InlineData("1", null)]
    public void A_known_optimum_carries_over_to_equal_intervals_alone(string maxLower, long? optimum)
    {
        var generator = GeneratorCatalog.Find("interval-hard");
        (string, string)[] settings = [("max-lower", maxLower), ("min-upper", "3"), ("max-upper", "3")];

        Assert.Equal(optimum, generator.Generate(ParameterSet.Parse("", generator.Parameters, settings), 1).Optimum);
    }

    [Theory]
    [InlineData("max-lower", "71", "min-upper (70) must be at least max-lower (71)")]
    [InlineData("max-upper", "69", "max-upper (69) must be at least min-upper (70)")]
    [InlineData("vertices", "7", "a layered graph needs an even number of vertices, not 7")]
    public void Values_that_do_not_fit_are_refused(string name, string value, string message) =>
        Assert.Equal(
            message,
            Assert.Throws<InputException>(() => Generate("interval-layered", 1, (name, value))).Message
        );

    [Theory]
    [InlineData(4)]
    [InlineData(100)]
    public void A_layered_graph_has_a_clique_a_layer_of_degree_three_and_an_apex(int vertices)
    {
        var graph = Generate("layered", 1, ("vertices", $"{vertices}")).Graph;
        var half = vertices / 2;
        var edges = graph.From.Zip(graph.To).ToArray();

        Assert.Distinct(edges);
        Assert.Equal(half * (half - 1) / 2, edges.Count(edge => edge.Second < half));
        Assert.Equal(Enumerable.Range(half, half - 1), graph.Adjacency.NeighboursOf(vertices - 1).ToArray());
        Assert.All(Enumerable.Range(half, half - 1), vertex =>
            Assert.Equal([true, true, false], graph.Adjacency.NeighboursOf(vertex).ToArray().Select(end => end < half))
        );
    }

    [Fact]
    [Trait("Category", "Determinism")]
    public void A_seed_gives_the_same_layered_graph_and_costs()
    {
        var instance = Generate("interval-layered", 1);
        var graph = instance.Graph;

        Assert.Equal(
            "C7A97A31F27A",
            FixedSeedTests.Fingerprint([.. graph.From, .. graph.To, .. instance.Costs.Lower, .. instance.Costs.Upper])
        );
    }
}
