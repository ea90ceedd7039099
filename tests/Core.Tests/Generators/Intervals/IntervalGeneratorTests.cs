using CstGrid.Core.Tests.TabuSearch;
using static CstGrid.Core.Tests.Runs;

namespace CstGrid.Core.Tests.Generators.Intervals;

public sealed class IntervalGeneratorTests
{
    [Theory]
    [Trait("Category", "Determinism")]
    [InlineData("interval-uniform", "EF47CD0A8296")]
    [InlineData("interval-euclidean", "5F8672B981CE")]
    [InlineData("interval-clustered", "B62B04F01AC7")]
    public void A_seed_gives_the_same_complete_graph_and_costs(string family, string expected)
    {
        var instance = Generate(family, 1);
        var graph = instance.Graph;
        var costs = instance.Costs;

        Assert.Equal(30 * 29 / 2, graph.From.Zip(graph.To).Where(ends => ends.First < ends.Second).Distinct().Count());
        Assert.NotEqual(costs.Lower.ToArray(), Generate(family, 2).Costs.Lower.ToArray());
        Assert.Equal(
            expected,
            FixedSeedTests.Fingerprint([.. graph.From, .. graph.To, .. costs.Lower, .. costs.Upper, costs.Decimals])
        );
    }

    [Fact]
    public void Uniform_intervals_fill_their_ranges_and_are_never_a_single_point()
    {
        var costs = Generate("interval-uniform", 1, ("vertices", "100"), ("max-lower", "1"), ("max-upper", "2")).Costs;

        Assert.Equal((0, 99, 200), (costs.Lower.Min(), costs.Lower.Max(), costs.Upper.Max()));
        Assert.Equal(1, costs.Upper.Zip(costs.Lower, (upper, lower) => upper - lower).Min());
    }

    [Fact]
    public void Clustered_intervals_are_the_uniform_ones_with_the_gap_added_between_clusters()
    {
        var uniform = Generate("interval-uniform", 1, ("vertices", "4")).Costs;
        var clustered = Generate("interval-clustered", 1, ("vertices", "4"), ("cluster-size", "3"), ("gap", "7")).Costs;

        long[] gaps = [0, 0, 700, 0, 700, 700];
        Assert.Equal(uniform.Lower.Zip(gaps, (cost, gap) => cost + gap), clustered.Lower);
        Assert.Equal(uniform.Upper.Zip(gaps, (cost, gap) => cost + gap), clustered.Upper);
    }

    [Fact]
    public void Euclidean_intervals_hold_the_distance_and_stray_no_further_than_the_distortion()
    {
        var exact = Generate("interval-euclidean", 1, ("distortion", "0")).Costs;
        var distorted = Generate("interval-euclidean", 1, ("distortion", "0.25")).Costs;

        Assert.Equal(exact.Lower.ToArray(), exact.Upper.ToArray());
        Assert.NotEqual(distorted.Lower.ToArray(), distorted.Upper.ToArray());
        Assert.All(exact.Lower, (distance, edge) =>
        {
            Assert.InRange(distorted.Lower[edge], 0.75 * distance, distance);
            Assert.InRange(distorted.Upper[edge], distance, 1.25 * distance);
        });
    }

    [Fact]
    public void An_upper_range_below_the_lower_one_is_refused() =>
        Assert.Equal(
            "max-upper (20) must be at least max-lower (30)",
            Assert.Throws<InputException>(() => Generate("interval-uniform", 1, ("max-lower", "30"))).Message
        );
}
