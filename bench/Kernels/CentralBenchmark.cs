using CstGrid.Core;
using CstGrid.Core.Central.Tabu;
using CstGrid.Core.Central.Tabu.Sparse;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Bench.Kernels;

/// <summary>
/// Group X at the paper's settings. A tuned iteration is a thousandth of a whole run, so it bears its share of set-up
/// and restarts.
/// </summary>
internal static class CentralBenchmark
{
    private const int Iterations = 1000;

    public static void Run()
    {
        var large = Trials.Generate("hard", 1, ("vertices", "100"));
        var small = Trials.Generate("hard", 1, ("vertices", "10"));
        var tabu = Trials.Setting(Problem.Central, "tabu");
        var random = Trials.Setting(Problem.Central, "random");
        CompareIterations(large, tabu);

        Console.WriteLine("\nWhole runs, with the check of the answer");
        Trials.Print("random, 10 vertices", MicrosecondsPerRun(small, random, runs: 50_000));
        Trials.Print("random, 100 vertices", MicrosecondsPerRun(large, random, runs: 2000));
        Trials.Print("tabu, 10 vertices", MicrosecondsPerRun(small, tabu, runs: 300));
    }

    private static void CompareIterations(Instance instance, SolverSetting tabu)
    {
        var graph = instance.Graph;
        var options = new RunOptions();
        int[] SearchWithArrays(int seed, int iterations)
        {
            var rng = new Rng(seed);
            var neighbourhood = new SparseNeighbourhood(graph, rng, new RunMonitor(tabu.Parameters, options));
            return Trials.Search(graph, neighbourhood, new RandomTrees(graph, rng), tabu, iterations);
        }

        Trials.PrintHeading("Central tree, group X", graph);
        var (baseline, neighbours) = Trials.Baseline(
            graph,
            new PlainDistance(graph),
            samples: 10,
            Iterations,
            iterations => SearchWithArrays(iterations, iterations)
        );
        Trials.Print("union-find for each neighbour", baseline, $"{neighbours:N0} neighbours");
        var arrays = Trials.Microseconds(300, seed => SearchWithArrays(seed, Iterations)) / Iterations;
        Trials.Print("adjacency arrays, as for large graphs", arrays, $"{baseline / arrays:N0} times faster");
        var solver = MicrosecondsPerRun(instance, tabu, runs: 1000) / Iterations;
        Trials.Print("solver tabu", solver, $"{baseline / solver:N0} times faster");
    }

    private static double MicrosecondsPerRun(Instance instance, SolverSetting setting, int runs)
    {
        var options = new RunOptions();
        return Trials.Microseconds(runs, seed => SolverRunner.Run(instance, setting, seed, options));
    }
}
