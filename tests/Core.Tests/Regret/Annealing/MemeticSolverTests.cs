using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using static CstGrid.Core.Tests.Runs;
using static CstGrid.Testing.RegretInstances;

namespace CstGrid.Core.Tests.Regret.Annealing;

public sealed class MemeticSolverTests
{
    [Fact]
    public void On_small_multigraphs_it_finds_the_optimum_whatever_the_scale_of_the_costs()
    {
        foreach (var instance in Random(300).Concat(Random(100).Select(Huge)))
        {
            var optimum = BruteForce.Optimum(instance);
            Assert.Equal(optimum, Solve(instance, "memetic", 1, new RunOptions { StopAt = optimum }).Objective);
        }
    }

    [Fact]
    public void On_small_multigraphs_with_nearly_equal_intervals_it_finds_the_optimum()
    {
        var random = new Random(1);
        foreach (var graph in Random(60, maxVertices: 6, maxEdges: 13).Select(instance => instance.Graph))
        {
            var lower = graph.From.Select(_ => (long)random.Next(4));
            var upper = graph.From.Select(_ => 100L + random.Next(4));
            var instance = new Instance(graph, new IntervalCosts(lower, upper));

            Assert.Equal(BruteForce.Optimum(instance), Solve(instance, "memetic", 1, ("iterations", "600")).Objective);
        }
    }

    [Fact]
    public void Its_bound_lies_between_half_the_optimum_and_the_optimum()
    {
        foreach (var instance in Random(120))
        {
            var optimum = BruteForce.Optimum(instance);
            Assert.InRange(Solve(instance, "memetic", 1, ("iterations", "400")).LowerBound.Value, optimum / 2, optimum);
        }
    }

    [Fact]
    public void On_a_large_graph_with_nearly_equal_intervals_its_first_steps_give_a_central_tree()
    {
        var instance = Generate("interval-grid", 1, [("rows", "410"), .. NearlyEqual]);
        var midpoint = Solve(instance, "midpoint").Objective.Value;

        Assert.InRange(Solve(instance, "memetic", 1, ("iterations", "3")).Objective.Value, 0, midpoint * 9 / 10);
    }

    [Fact]
    public void A_few_unbounded_intervals_do_not_spoil_the_search()
    {
        var grid = Generate("interval-grid", 1, ("rows", "14"), ("columns", "14"));
        var upper = grid.Costs.Upper.Select((cost, edge) => edge % 50 == 25 ? 1_000_000_000 : cost);
        var instance = new Instance(grid.Graph, new IntervalCosts(grid.Costs.Lower, upper));
        var tabu = Solve(instance, "tabu", 1, ("iterations", "1000")).Objective.Value;

        Assert.InRange(Solve(instance, "memetic", 1, ("iterations", "2000")).Objective.Value, 0, tabu - 1);
    }

    [Fact]
    public void On_a_long_ring_it_exchanges_two_edges_that_no_window_holds()
    {
        const int Length = 20_000;
        var edges = Enumerable.Range(0, Length).ToArray();
        var ring = new Graph(Length, edges, edges.Select(edge => (edge + 1) % Length));
        var lower = new long[Length];
        var upper = Array.ConvertAll(edges, _ => 100L);
        (lower[0], upper[0]) = (10, 200);
        upper[100] = 170;
        upper[200] = 170;
        lower[Length / 2] = 50;
        var instance = new Instance(ring, new IntervalCosts(lower, upper));

        Assert.Equal(160, Solve(instance, "midpoint-upper").Objective);
        Assert.Equal(150, Solve(instance, "memetic", 1, ("iterations", "2")).Objective);
    }

    [Fact]
    public void A_cancelled_run_gives_its_best_tree_so_far()
    {
        using var cancelling = new CancellationTokenSource();
        void CancelLater(long iteration, long _)
        {
            if (iteration == 50)
            {
                cancelling.Cancel();
            }
        }

        var instance = Generate("interval-grid", 1);
        var options = new RunOptions { Cancellation = cancelling.Token, Trace = CancelLater };
        var result = Solve(instance, "memetic", 1, options, ("time-limit", "1h"));

        Assert.Equal(51, result.Iterations);
        Assert.Equal(Solve(instance, "memetic", 1, ("iterations", "51")).Tree, result.Tree);
    }

    // The optima, in hundredths, are those that solver exact proves for generator seeds 1 to 4.
    [Theory]
    [InlineData("interval-uniform", new long[] { 8973, 7734, 9408, 8678 })]
    [InlineData("interval-euclidean", new long[] { 11663, 9277, 11766, 11629 })]
    [InlineData("interval-clustered", new long[] { 14398, 8872, 13545, 10127 })]
    public void At_its_defaults_it_reaches_the_proven_optimum_on_30_vertices_with_every_seed(
        string family,
        long[] optima
    )
    {
        foreach (var (index, optimum) in optima.Index())
        {
            var instance = Generate(family, index + 1, ("vertices", "30"));
            var options = new RunOptions { StopAt = optimum };
            Assert.All(Enumerable.Range(1, 10), seed =>
                Assert.Equal(optimum, Solve(instance, "memetic", seed, options).Objective)
            );
        }
    }

    [Fact]
    public void On_equal_intervals_it_gives_the_tree_of_rebuild()
    {
        var central = Generate("regular", 1, ("vertices", "60"));

        var rebuilt = Solve(central, "rebuild", 3, ("iterations", "200"));
        var result = Solve(AllAlike(central.Graph, -2, 5), "memetic", 3, ("iterations", "200"));

        Assert.Equal(rebuilt.Tree, result.Tree);
        Assert.Equal(7 * rebuilt.Objective, result.Objective);
        Assert.Equal(7 * rebuilt.LowerBound, result.LowerBound);
    }

    [Fact]
    public void It_finds_the_planted_tree_of_group_X_when_the_intervals_are_nearly_equal()
    {
        var instance = Generate("interval-hard", 1, NearlyEqual);

        var result = Solve(instance, "memetic", 1, ("iterations", "100"));

        Assert.Equal(50, Objective.Of(new Instance(instance.Graph), result.Tree));
    }

    [Fact]
    public void On_wide_intervals_it_beats_both_tabu_and_the_central_tree()
    {
        var instance = Generate("interval-grid", 1, ("rows", "14"), ("columns", "14"));
        var centralTree = Solve(new Instance(instance.Graph), "rebuild", 1, ("iterations", "300")).Tree;

        var result = Solve(instance, "memetic", 1, ("iterations", "3000"));

        Assert.InRange(result.Objective.Value, 0, Objective.Of(instance, centralTree) - 1);
        Assert.InRange(
            result.Objective.Value,
            0,
            Solve(instance, "tabu", 1, ("iterations", "1000")).Objective.Value - 1
        );
    }

    [Fact]
    public void A_run_that_the_clock_ended_replays_from_its_iterations()
    {
        var instance = Generate("interval-random", 1);

        var timed = Solve(instance, "memetic", 5, ("time-limit", "30ms"));
        var options = new RunOptions { ReplayIterations = timed.Iterations };
        var replayed = Solve(instance, "memetic", 5, options, ("time-limit", "30ms"));

        Assert.Equal(timed.Tree, replayed.Tree);
        Assert.Equal(timed.Iterations, replayed.Iterations);
        Assert.Equal(
            timed.Improvements.Select(step => (step.Iteration, step.Objective)),
            replayed.Improvements.Select(step => (step.Iteration, step.Objective))
        );
    }
}
