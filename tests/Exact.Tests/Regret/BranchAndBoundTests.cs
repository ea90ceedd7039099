using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Exact.Regret;

namespace CstGrid.Exact.Tests.Regret;

/// <summary>The search alone, with no heuristic or central prover to do its work for it.</summary>
public sealed class BranchAndBoundTests
{
    [Theory]
    [InlineData(1_000_000)]
    [InlineData(0)]
    public void With_or_without_memory_the_bound_rises_to_the_optimum(long allowedBytes)
    {
        var instances = RegretInstances.AtSeveralScales(60, vertices: 6, edges: 11).ToArray();
        Assert.All(instances.Concat(instances.Take(20).Select(RegretInstances.Huge)), instance =>
            AssertRisesTo(BruteForce.Optimum(instance), instance, allowedBytes)
        );
    }

    [Fact]
    public void Beyond_brute_force_it_agrees_with_the_tables_of_the_central_problem()
    {
        foreach (var seed in Enumerable.Range(1, 5))
        {
            var central = Provers.Generate("random", 11, seed, ("edges", "19"));
            var optimum = 3 * Provers.Run("exact", central).Objective.Value;
            AssertRisesTo(optimum, RegretInstances.AllAlike(central.Graph, -1, 2), allowedBytes: 100_000);
        }
    }

    [Fact]
    [Trait("Category", "Thorough")]
    public void A_pass_that_outgrows_its_memory_gives_up_and_leaves_a_true_tree_and_bound()
    {
        var instance = Provers.NearlyAlike(Provers.Generate("regular", 6000, 1, ("degree", "6")));
        var search = new BranchAndBound(instance, allowedBytes: 0, new StepCounter(_ => { }));
        var root = search.Root;

        Assert.False(search.Raise(root.Parts.First(part => part.IsOpen)));

        Assert.Equal(root.Cost, Objective.Of(instance, root.BuildTree()));
        Assert.InRange(root.Bound, 1, root.Cost - 1);
    }

    // The work is abandoned again and again, after ever more steps.
    private static void AssertRisesTo(long optimum, Instance instance, long allowedBytes)
    {
        var batchesLeft = int.MaxValue;
        var steps = new StepCounter(_ =>
        {
            batchesLeft--;
            new CancellationToken(canceled: batchesLeft < 0).ThrowIfCancellationRequested();
        });
        var search = new BranchAndBound(instance, allowedBytes, steps);
        var root = search.Root;
        for (var batches = 10; root.Bound < root.Cost; batches += batches / 2)
        {
            Assert.InRange(optimum, root.Bound, root.Cost);
            Assert.Equal(root.Cost, Objective.Of(instance, root.BuildTree()));
            batchesLeft = batches;
            try
            {
                while (root.Parts.FirstOrDefault(part => part.IsOpen) is { } open)
                {
                    Assert.True(search.Raise(open));
                    Assert.InRange(optimum, root.Bound, root.Cost);
                }
            }
            catch (OperationCanceledException) when (batchesLeft < 0) { }
        }

        Assert.Equal((optimum, optimum), (root.Bound, Objective.Of(instance, root.BuildTree())));
    }
}
