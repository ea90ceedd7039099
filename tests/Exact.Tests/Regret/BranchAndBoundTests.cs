using CstGrid.Core.Problems;
using CstGrid.Exact.Regret;

namespace CstGrid.Exact.Tests.Regret;

/// <summary>The search alone, with no reduction or warm start to do its work for it.</summary>
public sealed class BranchAndBoundTests
{
    [Theory]
    [InlineData(1_000_000)]
    [InlineData(0)]
    public void With_or_without_memory_for_a_queue_the_bound_rises_to_the_optimum(long allowedBytes) =>
        Assert.All(RegretInstances.Random(500, maxVertices: 7, maxEdges: 12), instance =>
        {
            var optimum = BruteForce.Optimum(instance);
            var search = new BranchAndBound(instance, best: 1_000_000, allowedBytes, () => false);
            int[] tree = null;
            while (!search.IsFinished)
            {
                Assert.InRange(search.Bound, 0, optimum);
                tree = search.ExploreNode() ?? tree;
            }

            Assert.Equal((optimum, optimum), (Objective.Of(instance, tree), search.Bound));
        });

    [Theory]
    [InlineData("interval-uniform")]
    [InlineData("interval-euclidean")]
    [InlineData("interval-clustered")]
    [Trait("Category", "Slow")]
    public void An_incumbent_one_unit_above_the_optimum_does_not_hide_it(string family)
    {
        foreach (var instance in Enumerable.Range(1, 10).Select(seed => Provers.Generate(family, 15, seed)))
        {
            var optimum = Provers.Run("exact", instance).Objective.Value;
            var search = new BranchAndBound(instance, optimum + 1, allowedBytes: 1_000_000, () => false);
            while (!search.IsFinished)
            {
                search.ExploreNode();
            }

            Assert.Equal(optimum, search.Best);
        }
    }
}
