using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Annealing;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.Solving;
using static CstGrid.Core.Tests.Runs;
using static CstGrid.Testing.RegretInstances;

namespace CstGrid.Core.Tests.Regret.Annealing;

public sealed class IncumbentTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(100)]
    public void What_windows_within_windows_gain_is_what_the_whole_tree_gains(int size)
    {
        var gain = 0L;
        var plain = Random(80, maxVertices: 25, maxEdges: 80).Where(made => made.Graph.EdgeCount > 0).ToArray();
        foreach (var instance in plain.Concat(plain.Take(30).Select(Huge)).Concat(AtSeveralScales(30, 20, 50)))
        {
            var tree = RandomTree(instance, seed: 1);
            gain += CheckedGain(instance, tree, tree.AnnealWindows(size, heat: 0.3, effort: 300));
        }

        Assert.True(gain > 0);
    }

    [Fact]
    public void A_merge_changes_only_edges_on_which_the_two_trees_disagree()
    {
        var gain = 0L;
        foreach (var instance in Random(150, maxVertices: 25, maxEdges: 80))
        {
            var tree = RandomTree(instance, seed: 1);
            var other = RandomTree(instance, seed: 2);
            var before = tree.InTree.ToArray();

            gain += CheckedGain(instance, tree, tree.AnnealDifference(other, heat: 0.3, effort: 300));

            Assert.All(tree.InTree, (isIn, edge) => Assert.True(isIn == before[edge] || isIn == other.InTree[edge]));
        }

        Assert.True(gain > 0);
    }

    [Fact]
    public void A_difference_too_large_to_anneal_whole_is_merged_in_windows()
    {
        var instance = Generate("interval-grid", 1, ("rows", "130"), ("columns", "130"));
        var tree = RandomTree(instance, seed: 1);
        var before = tree.Regret;

        var steps = tree.AnnealDifference(RandomTree(instance, seed: 2), heat: 0, effort: 400).Count();

        Assert.InRange(steps, 100, int.MaxValue);
        Assert.InRange(tree.Regret, 0, before - 1);
        Assert.Equal(Objective.Of(instance, Forests.EdgesOf(tree.InTree)), tree.Regret);
    }

    [Fact]
    public void Overlap_finds_the_cost_that_most_intervals_span()
    {
        var graph = new Graph(2, [0, 0, 0, 0], [1, 1, 1, 1]);
        var staggered = new IntervalCosts([0, 4, 4, 6], [6, 6, 6, 8]);

        Assert.Equal(new Overlap(Threshold: 4, Share: 0.5), Overlap.Of(new WorstScenario(graph, staggered)));
        Assert.Equal(new Overlap(-3, 1), Overlap.Of(new WorstScenario(graph, AllAlike(graph, -3, 9).Costs)));
    }

    private static Incumbent RandomTree(Instance instance, long seed)
    {
        var start = Solve(instance, "random", seed);
        var whole = RegretWindow.Whole(instance.Graph, new WorstScenario(instance.Graph, instance.Costs));
        var inTree = Forests.Marks(instance.Graph.EdgeCount, start.Tree);
        return new Incumbent(whole, inTree, start.Objective.Value, new Rng(seed));
    }

    private static long CheckedGain(Instance instance, Incumbent tree, IEnumerable<SearchStep> steps)
    {
        var first = tree.Regret;
        var last = first;
        foreach (var _ in steps.Where(_ => tree.Regret != last))
        {
            Assert.InRange(tree.Regret, 0, last);
            Assert.Equal(Objective.Of(instance, Forests.EdgesOf(tree.InTree)), tree.Regret);
            last = tree.Regret;
        }

        Assert.Equal(Objective.Of(instance, Forests.EdgesOf(tree.InTree)), tree.Regret);
        return first - last;
    }
}
