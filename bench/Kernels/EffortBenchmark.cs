using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Bench.Kernels;

/// <summary>Iterations to the optimum on the hard family: ten copies of each size, and a thousand seeds for each copy.</summary>
internal static class EffortBenchmark
{
    public static void Run()
    {
        var tabu = Trials.Setting(Problem.Central, "tabu", ("iterations", "1000000"));
        Console.WriteLine($"\n{"vertices", 8}{"runs", 8}{"mean", 8}{"median", 8}{"most", 8}{"over 1000", 11}");
        for (var vertices = 10; vertices <= 100; vertices += 10)
        {
            var options = new RunOptions { StopAt = vertices / 2 };
            var iterations = Enumerable
                .Range(0, 10)
                .Select(copy =>
                    (
                        Instance: Trials.Generate("hard", copy + 1, ("vertices", $"{vertices}")),
                        FirstSeed: (1000 * copy) + 1
                    )
                )
                .SelectMany(copy =>
                    Enumerable
                        .Range(copy.FirstSeed, 1000)
                        .Select(seed => SolverRunner.Run(copy.Instance, tabu, seed, options).Iterations)
                )
                .Order()
                .ToArray();
            var misses = iterations.Count(count => count > 1000);
            Console.WriteLine(
                $"{vertices, 8}{iterations.Length, 8}{iterations.Average(), 8:F0}{iterations[iterations.Length / 2], 8}{iterations[^1], 8}{misses, 11}"
            );
        }
    }
}
