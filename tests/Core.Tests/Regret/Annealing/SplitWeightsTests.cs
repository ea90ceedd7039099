using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Annealing;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Tests.Regret.Annealing;

public sealed class SplitWeightsTests
{
    // A doubled triangle: its trees have two edges, and the adversary swaps both.
    private static readonly Graph Doubled = new(3, [0, 1, 2, 0, 1, 2], [1, 2, 0, 1, 2, 0]);

    [Fact]
    public void A_low_lower_cost_makes_an_edge_light_and_a_high_upper_cost_makes_it_heavy()
    {
        var costs = new IntervalCosts([0, 4, 4, 4, 4, 9], [100, 104, 100, 100, 100, 100]);

        Assert.Equal([-3, 3, 0, 0, 0, 0], WeightsOf(costs));
    }

    [Fact]
    public void Equal_intervals_weigh_nothing()
    {
        Assert.Equal(new double[6], WeightsOf(RegretInstances.AllAlike(Doubled, 0, 100).Costs));
    }

    private static double[] WeightsOf(IntervalCosts costs)
    {
        var minor = new ThresholdMinor(Doubled, costs, new WorstScenario(Doubled, costs), threshold: 50);
        return SplitWeights.Of(minor, costs, delta: 2);
    }
}
