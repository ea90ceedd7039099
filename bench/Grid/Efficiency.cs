using System.Diagnostics;
using CstGrid.Core.Planning;
using CstGrid.Core.Solving;
using CstGrid.Support;

namespace CstGrid.Bench.Grid;

/// <summary>Two workers behind both servers, against two threads that do the same runs and store nothing.</summary>
internal static class Efficiency
{
    private const string Instances = "vertices: 100, copies: 10";
    private const double SweepSeconds = 30;

    public static async Task MeasureAsync(LocalServices services)
    {
        using var rig = await Rig.CreateAsync(services);
        await rig.StartWorkersAsync(2);
        var secondsPerIteration = 2 * RunBare(rig.Plan("probe", Instances, "tabu, iterations: 10000", seeds: 40)) / (400 * 10_000);
        Console.WriteLine("| Run | Runs | Bare loops, runs/s | Two workers, runs/s | Ratio |\n|---|--:|--:|--:|--:|");
        foreach (var (label, seconds) in new[] { ("2 ms", 0.002), ("1 s", 1.0) })
        {
            var plan = rig.Plan(label.Replace(' ', '-'), Instances, $"tabu, iterations: {(long)(seconds / secondsPerIteration)}", seeds: (int)(2 * SweepSeconds / seconds / 10));
            var runs = plan.Instances.Count * plan.Seeds.Count;
            var (bare, grid) = (RunBare(plan), await rig.RunAsync(plan));
            Console.WriteLine($"| {label} | {runs:#,0} | {runs / bare:F2} | {runs / grid:F2} | {bare / grid:P1} |");
        }
    }

    private static double RunBare(SweepPlan plan)
    {
        var clock = Stopwatch.StartNew();
        var next = -1;
        Task.WaitAll(Enumerable.Range(0, 2).Select(_ => Task.Factory.StartNew(Loop, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        return clock.Elapsed.TotalSeconds;

        void Loop()
        {
            while (Math.DivRem(Interlocked.Increment(ref next), plan.Instances.Count) is var (seed, instance) && seed < plan.Seeds.Count)
            {
                SolverRunner.Run(plan.Instances[instance].Instance, plan.Settings[0], plan.Seeds[seed], new RunOptions());
            }
        }
    }
}
