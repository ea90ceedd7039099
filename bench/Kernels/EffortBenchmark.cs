using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Bench.Kernels;

/// <summary>
/// Iterations to the optimum on the hard family: ten copies of each size, and a thousand seeds for each copy.
/// </summary>
internal static class EffortBenchmark
{
    private const int Copies = 10;
    private const int SeedsPerCopy = 1000;

    public static void Run()
    {
        var tabu = Trials.Setting(Problem.Central, "tabu", ("iterations", "1000000"));
        Console.WriteLine($"\n{"vertices", 8}{"runs", 8}{"mean", 8}{"median", 8}{"most", 8}{"over 1000", 11}");
        for (var vertices = 10; vertices <= 100; vertices += 10)
        {
            var iterations = IterationsToOptimum(vertices, tabu);
            iterations.Sort();
            var runs = iterations.Count;
            var mean = iterations.Average();
            var median = iterations[runs / 2];
            var most = iterations[^1];
            var misses = iterations.Count(count => count > 1000);
            Console.WriteLine($"{vertices, 8}{runs, 8}{mean, 8:F0}{median, 8}{most, 8}{misses, 11}");
        }
    }

    private static List<long> IterationsToOptimum(int vertices, SolverSetting tabu)
    {
        var options = new RunOptions { StopAt = vertices / 2 };
        List<long> iterations = [];
        for (var copy = 0; copy < Copies; copy++)
        {
            var instance = Trials.Generate("hard", copy + 1, ("vertices", $"{vertices}"));
            var firstSeed = (SeedsPerCopy * copy) + 1;
            foreach (var seed in Enumerable.Range(firstSeed, SeedsPerCopy))
            {
                iterations.Add(SolverRunner.Run(instance, tabu, seed, options).Iterations);
            }
        }

        return iterations;
    }
}
