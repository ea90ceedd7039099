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
    private const double SweepSeconds = 20;
    private const int Rounds = 2;

    public static async Task MeasureAsync(LocalServices services)
    {
        using var rig = await Rig.CreateAsync(services);
        await rig.StartWorkersAsync(2);
        var probe = rig.Plan("probe", Instances, "tabu, iterations: 10000", seeds: 40);
        var secondsPerIteration = 2 * Enumerable.Range(0, 5).Min(_ => RunBare(probe)) / (400 * 10_000);
        Console.WriteLine(
            "| Mean run | Runs | Bare loops, runs/s | Two workers, runs/s | Ratio |\n|--:|--:|--:|--:|--:|"
        );
        foreach (var seconds in new[] { 0.002, 1.0 })
        {
            // The two take turns, so that a drift in the machine's speed falls on both.
            var (runs, bare, grid) = (0, 0.0, 0.0);
            for (var round = 0; round < Rounds; round++)
            {
                var plan = rig.Plan(
                    $"{seconds}-{round}",
                    Instances,
                    $"tabu, iterations: {(long)(seconds / secondsPerIteration)}",
                    seeds: (int)Math.Round(2 * SweepSeconds / seconds / 10)
                );
                runs += plan.Instances.Count * plan.Seeds.Count;
                bare += RunBare(plan);
                grid += await rig.RunAsync(plan);
            }

            Console.WriteLine(
                $"| {Readable.Duration(2 * bare / runs)} | {runs:#,0} | {Readable.Number(runs / bare)} | {Readable.Number(runs / grid)} | {100 * bare / grid:F1}% |"
            );
        }
    }

    private static double RunBare(SweepPlan plan)
    {
        var clock = Stopwatch.StartNew();
        var next = -1;
        Task.WaitAll(
            Enumerable
                .Range(0, 2)
                .Select(_ =>
                    Task.Factory.StartNew(
                        Loop,
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
        );
        return clock.Elapsed.TotalSeconds;

        void Loop()
        {
            while (
                Math.DivRem(Interlocked.Increment(ref next), plan.Instances.Count) is var (seed, instance)
                && seed < plan.Seeds.Count
            )
            {
                SolverRunner.Run(
                    plan.Instances[instance].Instance,
                    plan.Settings[0],
                    plan.Seeds[seed],
                    new RunOptions()
                );
            }
        }
    }
}
