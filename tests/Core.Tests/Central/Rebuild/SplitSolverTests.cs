using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Tests.Central.Rebuild;

/// <summary>The runner checks every tree, and the objective reported for it.</summary>
public class SplitSolverTests
{
    public static TheoryData<string> Solvers => ["rebuild", "greedy", "descent"];

    [Fact]
    public void Rebuild_is_optimal_on_small_graphs() =>
        Assert.All(TestGraphs.Small(400), graph =>
            Assert.Equal(TestGraphs.Optimum(graph), Run("rebuild", graph).Objective)
        );

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Forests_and_edgeless_graphs_have_distance_zero(string solver) =>
        Assert.All(
            [new Graph(0, [], []), new Graph(1, [], []), new Graph(4, [], []), new Graph(6, [0, 1, 4], [1, 2, 5])],
            graph => Assert.Equal(0, Run(solver, graph).Objective)
        );

    [Fact]
    public void Greedy_is_optimal_on_most_small_graphs_and_never_far_off()
    {
        var excesses = TestGraphs
            .Small(100)
            .Select(graph => Run("greedy", graph).Objective.Value - TestGraphs.Optimum(graph))
            .ToArray();

        Assert.All(excesses, excess => Assert.InRange(excess, 0, 1));
        Assert.InRange(excesses.Count(excess => excess == 0), 90, 100);
    }

    [Fact]
    public void Descent_ends_where_no_exchange_improves() => Assert.All(TestGraphs.Small(100), graph =>
        {
            var result = Run("descent", graph);
            var neighbours = BruteForce.SpanningForests(graph).Where(forest => forest.Except(result.Tree).Count() <= 1);
            Assert.Equal(result.Objective, neighbours.Min(forest => Objective.Of(new Instance(graph), forest)));
        });

    [Theory]
    [InlineData("rebuild")]
    [InlineData("greedy")]
    public void The_hard_family_is_solved_in_one_iteration(string solver)
    {
        var result = Run(solver, TestGraphs.Of("hard", "vertices=100"), options: new RunOptions { StopAt = 50 });
        Assert.Equal((50, 1), (result.Objective, result.Iterations));
    }

    [Fact]
    public void Rebuild_stops_at_its_own_proof()
    {
        var result = Run("rebuild", TestGraphs.Of("hard", "vertices=60"), "iterations=1e9");

        Assert.Equal((30, 30), (result.Objective, result.LowerBound));
        Assert.InRange(result.Iterations, 1, 1000);
    }

    [Theory]
    [InlineData("grid", "rows=40 columns=40")]
    [InlineData("geometric", "vertices=600 radius=0.06")]
    [InlineData("regular", "vertices=600 degree=3")]
    public void Rebuild_beats_both_baselines(string family, string settings)
    {
        var graph = TestGraphs.Of(family, settings);
        var baseline = Math.Min(Run("greedy", graph).Objective.Value, Run("descent", graph).Objective.Value);

        Assert.InRange(Run("rebuild", graph, "iterations=150").Objective.Value, 1, baseline - 1);
    }

    [Theory]
    [InlineData("rebuild", "time-limit=1ms")]
    [InlineData("rebuild", "time-limit=60ms")]
    [InlineData("rebuild", "time-limit=60ms window=100")]
    [InlineData("greedy", "time-limit=1ms")]
    [InlineData("descent", "time-limit=2ms")]
    public void A_timed_run_is_repeated_by_stopping_at_its_iteration(string solver, string settings)
    {
        var graph = TestGraphs.Of("random", "vertices=2000 edges=4500");
        var timed = Run(solver, graph, settings);
        var replayed = Run(solver, graph, settings, new RunOptions { ReplayIterations = timed.Iterations });

        Assert.Equal(timed.Tree.Order(), replayed.Tree.Order());
        Assert.Equal(Steps(timed), Steps(replayed));
    }

    [Fact]
    public void A_run_stopped_at_a_target_is_repeated_without_it()
    {
        var graph = TestGraphs.Of("random", "vertices=500 edges=1200");
        var target = Run("rebuild", graph, "iterations=60").Objective;
        var stopped = Run("rebuild", graph, options: new RunOptions { StopAt = target });

        Assert.InRange(stopped.Iterations, 2, 60);
        Assert.Equal(
            Steps(stopped),
            Steps(Run("rebuild", graph, options: new RunOptions { ReplayIterations = stopped.Iterations }))
        );
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_run_cancelled_beforehand_returns_a_tree_at_once(string solver)
    {
        var result = Run(
            solver,
            TestGraphs.Of("grid", ""),
            options: new RunOptions { Cancellation = new CancellationToken(canceled: true) }
        );
        Assert.Equal((99, 0), (result.Tree.Length, result.Iterations));
    }

    [Fact]
    public void Rebuild_traces_each_iteration_until_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        List<long> traced = [];
        var options = new RunOptions { Cancellation = source.Token, Trace = Trace };

        Assert.Equal(41, Run("rebuild", TestGraphs.Of("grid", ""), "iterations=1e9", options).Iterations);
        Assert.Equal(Enumerable.Range(0, 42).Select(iteration => (long)iteration), traced);

        void Trace(long iteration, long objective)
        {
            traced.Add(iteration);
            if (iteration == 40)
            {
                source.Cancel();
            }
        }
    }

    internal static RunResult Run(string solver, Graph graph, string settings = "", RunOptions options = null) =>
        SolverRunner.Run(
            new Instance(graph),
            SolverSetting.Parse(new SolverCatalog([]).Find(Problem.Central, solver), TestGraphs.Settings(settings)),
            seed: 1,
            options ?? new RunOptions()
        );

    private static (long, long)[] Steps(RunResult result) =>
        [.. result.Improvements.Select(step => (step.Iteration, step.Objective))];
}
