using CstGrid.Core;
using CstGrid.Core.Central.Tabu;
using CstGrid.Core.Central.Tabu.Sparse;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Bench.Kernels;

/// <summary>Group X at the paper's settings. A tuned iteration is a thousandth of a whole run, so it bears its share of set-up and restarts.</summary>
internal static class CentralBenchmark
{
    private const int Iterations = 1000;

    public static void Run()
    {
        var (instance, small) = (
            Trials.Generate("hard", 1, ("vertices", "100")),
            Trials.Generate("hard", 1, ("vertices", "10"))
        );
        var (graph, tabu, random, options) = (
            instance.Graph,
            Trials.Setting(Problem.Central, "tabu"),
            Trials.Setting(Problem.Central, "random"),
            new RunOptions()
        );
        int[] SearchWithArrays(int seed, int iterations)
        {
            var rng = new Rng(seed);
            return Trials.Search(
                graph,
                new SparseNeighbourhood(graph, rng, new RunMonitor(tabu.Parameters, options)),
                new RandomTrees(graph, rng),
                tabu,
                iterations
            );
        }

        Console.WriteLine(
            $"\nCentral tree, group X ({graph.VertexCount} vertices, {graph.EdgeCount} edges): time per iteration"
        );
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
        var solver = Trials.Microseconds(1000, seed => SolverRunner.Run(instance, tabu, seed, options)) / Iterations;
        Trials.Print("solver tabu", solver, $"{baseline / solver:N0} times faster");

        Console.WriteLine("\nWhole runs, with the check of the answer");
        Trials.Print(
            "random, 10 vertices",
            Trials.Microseconds(50_000, seed => SolverRunner.Run(small, random, seed, options))
        );
        Trials.Print(
            "random, 100 vertices",
            Trials.Microseconds(2000, seed => SolverRunner.Run(instance, random, seed, options))
        );
        Trials.Print(
            "tabu, 10 vertices",
            Trials.Microseconds(300, seed => SolverRunner.Run(small, tabu, seed, options))
        );
    }
}
