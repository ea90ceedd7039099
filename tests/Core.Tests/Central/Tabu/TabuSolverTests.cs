using CstGrid.Core.Central.Tabu;
using CstGrid.Core.Central.Tabu.Sparse;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;
using static CstGrid.Core.Tests.Runs;

namespace CstGrid.Core.Tests.Central.Tabu;

public sealed class TabuSolverTests
{
    [Fact]
    public void The_defaults_are_the_papers_and_its_names_for_the_lists_are_accepted()
    {
        Assert.Equal(
            "tabu iterations=1000 restart=400 add-tenure=10 remove-tenure=0",
            SolverSetting.Parse(new TabuSolver()).ToString()
        );
        Assert.Equal(
            new TabuSettings(Restart: long.MaxValue, AddTenure: 3, RemoveTenure: 4),
            TabuSettings.From(
                SolverSetting.Parse(new TabuSolver(), ("sLT", "3"), ("eLT", "4"), ("restart", "0")).Parameters
            )
        );
    }

    [Fact]
    public void The_papers_sweep_reaches_the_optimum_in_at_least_97_of_100_runs()
    {
        var successes = Enumerable
            .Range(1, 10)
            .Sum(group =>
                Enumerable.Range(1, 10).Count(copy => Solve(Hard(10 * group, copy), "tabu").Objective == 5 * group)
            );

        Assert.InRange(successes, 97, 100);
    }

    // The figures are the means of 1000 seeds of an independent implementation in C++.
    [Theory]
    [InlineData(50, 135)]
    [InlineData(60, 188)]
    [InlineData(70, 258)]
    [InlineData(80, 333)]
    [InlineData(90, 423)]
    [InlineData(100, 503)]
    public void Mean_iterations_to_the_optimum_are_within_a_quarter_of_the_reference(int vertices, int reference)
    {
        var instance = Hard(vertices);
        var options = new RunOptions { StopAt = vertices / 2 };

        var mean = Enumerable
            .Range(1, 300)
            .Average(seed => Solve(instance, "tabu", seed, options, ("iterations", "100000")).Iterations);

        Assert.InRange(mean, 0.75 * reference, 1.25 * reference);
    }

    [Fact]
    public void On_small_multigraphs_connected_or_not_it_finds_the_optimum()
    {
        var random = new Random(1);
        for (var count = 0; count < 200; count++)
        {
            var instance = new Instance(BruteForce.RandomGraph(random, 6, 10));
            Assert.Equal(BruteForce.Optimum(instance), Solve(instance, "tabu", count).Objective);
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(5, 0)]
    [InlineData(5, 4)]
    [InlineData(500, 0)]
    [InlineData(200_000, 199_990)]
    public void A_forest_is_returned_at_once_as_proven(int vertices, int edges)
    {
        var path = new Graph(vertices, [.. Enumerable.Range(0, edges)], [.. Enumerable.Range(1, edges)]);

        var result = Solve(new Instance(path), "tabu");

        Assert.Equal((edges, 0, 0, 0), (result.Tree.Length, result.Objective, result.LowerBound, result.Iterations));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(130)]
    public void Solver_random_returns_the_tree_that_tabu_starts_from(int vertices) =>
        Assert.Equal(
            Solve(Hard(vertices), "random", 7).Tree.Order(),
            Solve(Hard(vertices), "tabu", 7, ("iterations", "0")).Tree.Order()
        );

    [Theory]
    [InlineData("hard", 100, "400")]
    [InlineData("hard", 130, "400")]
    [InlineData("interval-uniform", 20, "0")]
    public void Iterations_allocate_nothing(string family, int vertices, string restart)
    {
        var allocated = new long[5001];
        var options = new RunOptions
        {
            Trace = (iteration, _) => allocated[iteration] = GC.GetAllocatedBytesForCurrentThread(),
        };

        var result = Solve(
            Generate(family, 1, ("vertices", $"{vertices}")),
            "tabu",
            1,
            options,
            ("iterations", "5000"),
            ("restart", restart)
        );

        // The record of improvements has room for 64 before it grows.
        Assert.InRange(result.Improvements.Count, 1, 64);
        Assert.Equal(allocated[1], allocated[^1]);
    }

    [Fact]
    public void A_timed_run_stops_by_itself_and_is_repeated_by_its_iteration_count()
    {
        var grid = Generate("grid", 1, ("rows", "60"), ("columns", "60"));

        var timed = Solve(grid, "tabu", 1, ("time-limit", "50ms"));

        Assert.InRange(timed.Seconds, 0.05, double.MaxValue);
        Assert.Equal(timed.Tree, Solve(grid, "tabu", 1, ("iterations", $"{timed.Iterations}")).Tree);
    }

    [Fact]
    public void An_interrupted_run_gives_up_inside_a_long_iteration()
    {
        // On a long ladder improving moves are rare, so one iteration has many candidates to examine.
        var graph = Generate("grid", 1, ("rows", "2"), ("columns", "20000")).Graph;
        var rng = new Rng(1);
        var nothingTabu = new TabuLists(graph.EdgeCount, 0, 0);
        var neighbourhood = new SparseNeighbourhood(
            graph,
            rng,
            Monitor(new RunOptions { Cancellation = new CancellationToken(canceled: true) })
        );
        neighbourhood.Load(new RandomTrees(graph, rng).Next());

        Assert.False(neighbourhood.TryFindBestMove(nothingTabu, out _));
    }

    [Fact]
    public void A_cancelled_run_returns_its_best_tree_so_far()
    {
        using var cancellation = new CancellationTokenSource();
        var options = new RunOptions
        {
            Cancellation = cancellation.Token,
            Trace = (iteration, _) =>
            {
                if (iteration == 20)
                {
                    cancellation.Cancel();
                }
            },
        };

        var result = Solve(Hard(40), "tabu", 1, options);

        Assert.Equal(20, result.Iterations);
        Assert.Equal(Solve(Hard(40), "tabu", 1, ("iterations", "20")).Tree, result.Tree);
    }

    private static Instance Hard(int vertices, int copy = 1) => Generate("hard", copy, ("vertices", $"{vertices}"));
}
