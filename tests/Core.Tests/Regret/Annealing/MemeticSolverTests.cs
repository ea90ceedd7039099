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
            var result = Solve(instance, "memetic", 1, new RunOptions { StopAt = optimum });
            Assert.Equal(optimum, result.Objective);
            Assert.InRange(result.LowerBound ?? 0, 0, optimum);
        }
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
        var instance = Generate("interval-hard", 1, ("max-lower", "5"), ("min-upper", "100"), ("max-upper", "105"));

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

        Assert.Equal(timed.Tree, Solve(instance, "memetic", 5, options, ("time-limit", "30ms")).Tree);
    }
}
