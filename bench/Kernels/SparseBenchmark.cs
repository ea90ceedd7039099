using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Formats;
using CstGrid.Formats.Loading;

namespace CstGrid.Bench.Kernels;

/// <summary>
/// The given files and two square grids. The first thousand iterations mostly descend; a long run also crosses
/// plateaus.
/// </summary>
internal static class SparseBenchmark
{
    public static void Run(string[] files)
    {
        Console.WriteLine(
            $"\n{"graph", -20}{"vertices", 10}{"edges", 10}{"1000 iterations", 18}{"per iteration in 2 s", 22}"
        );
        foreach (var file in files)
        {
            var graph = GraphFile.Read(file, new GraphReadOptions())[0].Instance.Graph;
            Measure(Path.GetFileName(file), new Instance(graph));
        }

        foreach (var side in (string[])["100", "1000"])
        {
            Measure($"grid {side} x {side}", Trials.Generate("grid", 1, ("rows", side), ("columns", side)));
        }
    }

    private static void Measure(string name, Instance instance)
    {
        var paperSetting = Trials.Setting(Problem.Central, "tabu");
        var paper = SolverRunner.Run(instance, paperSetting, 1, new RunOptions());
        var timedSetting = Trials.Setting(Problem.Central, "tabu", ("time-limit", "2s"));
        var timed = SolverRunner.Run(instance, timedSetting, 1, new RunOptions());

        var size = $"{instance.Graph.VertexCount, 10:N0}{instance.Graph.EdgeCount, 10:N0}";
        var millisecondsPerRun = paper.Seconds * 1e3;
        var microsecondsPerIteration = timed.Seconds * 1e6 / timed.Iterations;
        Console.WriteLine($"{name, -20}{size}{millisecondsPerRun, 15:N1} ms{microsecondsPerIteration, 19:N1} us");
    }
}
