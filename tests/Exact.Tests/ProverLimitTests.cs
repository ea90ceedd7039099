using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using static CstGrid.Exact.Tests.Provers;

namespace CstGrid.Exact.Tests;

public sealed class ProverLimitTests
{
    // Neither solver closes this in hours, so a run that ends at all has obeyed its limit.
    private static Instance OutOfReach(string problem, int vertices = 120)
    {
        var instance = Generate("regular", vertices, 1, ("degree", "6"));
        return problem switch
        {
            "central" => instance,
            "alike" => RegretInstances.AllAlike(instance.Graph, 0, 1),
            _ => NearlyAlike(instance),
        };
    }

    [Theory]
    [InlineData("central", "1ms")]
    [InlineData("central", "300ms")]
    [InlineData("regret", "1ms")]
    [InlineData("regret", "100ms")]
    [InlineData("alike", "1ms")]
    public void At_the_time_limit_exact_returns_a_tree_and_claims_no_proof(string problem, string limit)
    {
        var result = Run("exact", OutOfReach(problem), settings: ("time-limit", limit));
        Assert.Equal(119, result.Tree.Length);
        Assert.True(result.LowerBound < result.Objective);
    }

    // How far a run gets in a given time depends on the machine, so this one is stopped by its count of iterations.
    [Theory]
    [InlineData("central", 80)]
    [InlineData("regret", 7500)]
    [Trait("Category", "Slow")]
    public void Stopped_early_exact_keeps_the_bound_that_it_has_proven(string problem, long least)
    {
        var result = Run("exact", OutOfReach(problem), new RunOptions { ReplayIterations = 2 });
        Assert.InRange(result.LowerBound.Value, least, result.Objective.Value - 1);
    }

    [Fact]
    public void Stopped_before_its_first_tree_mip_returns_none()
    {
        var result = Run("mip", OutOfReach("central"), settings: ("time-limit", "1ms"));
        Assert.Null(result.Tree);
        Assert.Empty(result.Improvements);
    }

    [Fact]
    public void Cancelled_after_its_first_tree_mip_keeps_it_and_its_bound()
    {
        var instance = OutOfReach("central", vertices: 10);
        using var cancellation = new CancellationTokenSource();
        var options = new RunOptions { Cancellation = cancellation.Token, Trace = (_, _) => cancellation.Cancel() };
        var result = Run("mip", instance, options, settings: ("time-limit", "1d"));
        Assert.Equal(9, result.Tree.Length);
        Assert.InRange(result.LowerBound.Value, 1, Run("exact", instance).Objective.Value - 1);
    }

    [Theory]
    [InlineData("exact", "central")]
    [InlineData("exact", "regret")]
    [InlineData("mip", "central")]
    [Trait("Category", "Slow")]
    public async Task Cancelling_ends_a_run_and_leaves_the_solver_usable(string solver, string problem)
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(700));
        var options = new RunOptions { Cancellation = cancellation.Token };
        var run = Task.Factory.StartNew(
            () => Run(solver, OutOfReach(problem), options, settings: ("time-limit", "1d")),
            TaskCreationOptions.LongRunning
        );
        var result = await run.WaitAsync(TimeSpan.FromMinutes(2));
        Assert.NotEqual(result.Objective, result.LowerBound);
        AssertProves(3, Run(solver, Generate("hard", 6)));
    }

    [Theory]
    [InlineData("exact", "central", 120)]
    [InlineData("exact", "regret", 120)]
    [InlineData("exact", "alike", 120)]
    [InlineData("mip", "central", 10)]
    public void A_run_ends_at_the_first_tree_that_meets_its_target(string solver, string problem, int vertices)
    {
        var result = Run(solver, OutOfReach(problem, vertices), new RunOptions { StopAt = 200 * vertices });
        Assert.Single(result.Improvements);
        Assert.True(result.LowerBound < result.Objective);
    }

    [Fact]
    public void On_equal_intervals_a_target_is_in_units_of_regret()
    {
        var graph = OutOfReach("central").Graph;
        var first = Run("exact", RegretInstances.AllAlike(graph, 0, 7), new RunOptions { StopAt = long.MaxValue });
        var target = first.Objective.Value - 1;

        var result = Run("exact", RegretInstances.AllAlike(graph, 0, 7), new RunOptions { StopAt = target });

        Assert.InRange(result.Objective.Value, result.LowerBound.Value + 1, target);
        Assert.Equal(0, result.LowerBound % 7);
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("memetic")]
    [InlineData("tabu")]
    public void Costs_at_the_limit_are_still_accepted_after_the_reduction(string solver)
    {
        // A triangle that holds all the cost, and a tail of safe edges.
        const long Half = IntervalCosts.MaxTreeUnits / 2;
        int[] tail = [.. Enumerable.Range(2, 10)];
        var graph = new Graph(13, [0, 1, 2, .. tail], [1, 2, 0, .. tail.Select(vertex => vertex + 1)]);
        var costs = new IntervalCosts(new long[13], [Half + 3, Half + 2, 1, .. new long[10]]);

        Assert.Equal(Half + 2, Run(solver, new Instance(graph, costs)).Objective);
    }

    [Fact]
    public void A_model_too_large_for_memory_is_refused_with_its_size()
    {
        var refusal = Assert.Throws<InputException>(() => Run("mip", OutOfReach("central", vertices: 20_000)));
        Assert.Contains("20000 vertices and 60000 edges has over 2,399,880,000 variables", refusal.Message);
        Assert.Contains("memory-mb", refusal.Message);
    }

    [Fact]
    public void Without_memory_for_any_model_exact_returns_its_heuristic_tree_and_bound()
    {
        var result = Run(
            "exact",
            OutOfReach("central"),
            new RunOptions { ReplayIterations = 3 },
            settings: ("memory-mb", "1")
        );
        Assert.InRange(result.LowerBound.Value, 60, result.Objective.Value - 1);
    }

    [Theory]
    [InlineData("exact", "random")]
    [InlineData("exact", "interval-uniform")]
    [InlineData("mip", "hard")]
    [Trait("Category", "Slow")]
    public void A_finished_run_is_repeated_by_its_seed(string solver, string family)
    {
        var instance = family == "random" ? Generate(family, 30, 1, ("edges", "60")) : Generate(family, 12);
        var first = Run(solver, instance, seed: 7);
        var second = Run(solver, instance, seed: 7);
        Assert.Equal(first.Tree, second.Tree);
        Assert.Equal(first.Iterations, second.Iterations);
    }
}
