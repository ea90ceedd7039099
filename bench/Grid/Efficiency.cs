using System.Diagnostics;
using CstGrid.Analysis.Tables;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;
using CstGrid.Support;

namespace CstGrid.Bench.Grid;

/// <summary>Two workers behind both servers, against two threads that do the same runs and store nothing.</summary>
internal static class Efficiency
{
    private const string Instances = "vertices: 100, copies: 10";
    private const double SweepSeconds = 10;
    private const int Rounds = 2;
    private const int Threads = 2;

    public static async Task MeasureAsync(LocalServices services)
    {
        using var rig = await Rig.CreateAsync(services);
        await rig.StartWorkersAsync(Threads);
        var probe = rig.Plan("probe", Instances, "tabu, iterations: 10000", seeds: 10);
        var probeIterations = probe.Instances.Count * probe.Seeds.Count * 10_000;
        var probeSeconds = Enumerable.Range(0, 5).Min(_ => RunBare(probe));
        var secondsPerIteration = Threads * probeSeconds / probeIterations;
        Console.WriteLine(
            "| Mean run | Runs | Bare loops, runs/s | Two workers, runs/s | Ratio |\n|--:|--:|--:|--:|--:|"
        );
        foreach (var seconds in new[] { 0.002, 1.0 })
        {
            // The two take turns, so that a drift in the machine's speed falls on both.
            var runs = 0;
            var bareSeconds = 0.0;
            var gridSeconds = 0.0;
            for (var round = 0; round < Rounds; round++)
            {
                var plan = rig.Plan(
                    $"{seconds}-{round}",
                    Instances,
                    $"tabu, iterations: {(long)(seconds / secondsPerIteration)}",
                    seeds: (int)Math.Round(Threads * SweepSeconds / seconds / 10)
                );
                runs += plan.Instances.Count * plan.Seeds.Count;
                bareSeconds += RunBare(plan);
                gridSeconds += await rig.RunAsync(plan);
            }

            var meanRun = Readable.Duration(Threads * bareSeconds / runs);
            var bareRate = Readable.Number(runs / bareSeconds);
            var gridRate = Readable.Number(runs / gridSeconds);
            var percent = 100 * bareSeconds / gridSeconds;
            Console.WriteLine($"| {meanRun} | {runs:#,0} | {bareRate} | {gridRate} | {percent:F1}% |");
        }
    }

    private static double RunBare(SweepPlan plan)
    {
        var clock = Stopwatch.StartNew();
        var lastTaken = -1;
        Task.WaitAll(Enumerable.Range(0, Threads).Select(_ => StartThread()));
        return clock.Elapsed.TotalSeconds;

        Task StartThread() =>
            Task.Factory.StartNew(Loop, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        void Loop()
        {
            while (true)
            {
                var run = Interlocked.Increment(ref lastTaken);
                var (seed, instance) = Math.DivRem(run, plan.Instances.Count);
                if (seed >= plan.Seeds.Count)
                {
                    return;
                }

                var planned = plan.Instances[instance];
                SolverRunner.Run(planned.Instance, plan.Settings[0], plan.Seeds[seed], new RunOptions());
            }
        }
    }
}
