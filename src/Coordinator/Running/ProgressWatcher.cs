using System.Diagnostics;
using CstGrid.Execution.Hosting;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Workers;
using Microsoft.Extensions.Logging;

namespace CstGrid.Coordinator.Running;

/// <summary>Polls the database and shows progress until no run is pending.</summary>
internal static class ProgressWatcher
{
    public const string NoWorker =
        "no worker is alive, so the runs are waiting; start cstgrid-worker with the same database and broker";

    private static readonly TimeSpan WorkerCheckInterval = TimeSpan.FromSeconds(3);

    /// <summary>Warnings given through these appear above the progress bar.</summary>
    public static ILoggerFactory Logs { get; } =
        new LineLogger(LogLevel.Warning, line => ProgressDisplay.Warn(line.Message));

    public static ILogger Log { get; } = Logs.CreateLogger(WorkerNode.LogCategory);

    public static async Task<bool> IsAnyWorkerAliveAsync(GridDatabase database, CancellationToken cancellation) =>
        (
            await database.ReadAsync(session => WorkerRegistry.ListAsync(session, includeStopped: false), cancellation)
        ).Exists(worker => worker.IsAlive);

    /// <param name="sweepId">Null for all sweeps together.</param>
    /// <param name="expectWorkers">True to warn when none is alive.</param>
    public static Task WaitAsync(
        GridDatabase database,
        int? sweepId,
        bool expectWorkers,
        CancellationToken cancellation
    ) =>
        ProgressDisplay.ShowAsync(async show =>
        {
            var clock = Stopwatch.StartNew();
            var meter = new RateMeter();
            var (nextWorkerCheck, hadWorkers) = (TimeSpan.Zero, true);
            while (true)
            {
                var sweeps = await database.ReadAsync(
                    session => SweepStatus.ReadAsync(session, sweepId, countRuns: false),
                    cancellation
                );
                var (finished, pending) = (
                    sweeps.Sum(sweep => sweep.Done + sweep.Failed),
                    sweeps.Sum(sweep => sweep.Pending)
                );
                show(
                    new Progress(
                        finished,
                        sweeps.Sum(sweep => sweep.Failed),
                        pending,
                        sweeps.Sum(sweep => sweep.Total),
                        meter.Update(clock.Elapsed, finished)
                    )
                );
                if (pending == 0)
                {
                    return;
                }

                if (expectWorkers && clock.Elapsed >= nextWorkerCheck)
                {
                    var hasWorkers = await IsAnyWorkerAliveAsync(database, cancellation);
                    if (hadWorkers && !hasWorkers)
                    {
                        ProgressDisplay.Warn(NoWorker);
                    }

                    (nextWorkerCheck, hadWorkers) = (clock.Elapsed + WorkerCheckInterval, hasWorkers);
                }

                // A short sweep should end promptly, and a long one should not be pestered.
                await Task.Delay(
                    TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 20, 0.05, 1)),
                    cancellation
                );
            }
        });
}
