using CstGrid.Storage.Control;
using CstGrid.Storage.Database;

namespace CstGrid.Coordinator.Running;

/// <summary>Polls the counts of runs and attempts, and shows progress until none is pending.</summary>
/// <param name="isAnyWorkerAlive">Null when a lack of workers deserves no warning.</param>
internal sealed class ProgressWatcher(
    Func<Task<List<SweepStatus>>> readSweeps,
    Func<Task<bool>>? isAnyWorkerAlive,
    Action<string> warn,
    TimeProvider time
)
{
    private const double ShortestPauseSeconds = 0.05;
    private const double LongestPauseSeconds = 1;

    private static readonly TimeSpan WorkerCheckInterval = TimeSpan.FromSeconds(3);

    private readonly long _start = time.GetTimestamp();
    private readonly RateMeter _rate = new();
    private TimeSpan _nextWorkerCheck = TimeSpan.Zero;
    private bool _hadWorkers = true;

    private TimeSpan Elapsed => time.GetElapsedTime(_start);

    /// <summary>Watches a database, on the terminal.</summary>
    /// <param name="sweepId">Null for all sweeps together.</param>
    /// <param name="expectWorkers">True to warn when none is alive.</param>
    public static Task WaitAsync(
        GridDatabase database,
        int? sweepId,
        bool expectWorkers,
        CancellationToken cancellation
    )
    {
        return ProgressDisplay.ShowAsync(show =>
        {
            Func<Task<bool>>? workerCheck = expectWorkers ? IsAnyWorkerAliveAsync : null;
            var watcher = new ProgressWatcher(ReadSweepsAsync, workerCheck, ProgressDisplay.Warn, TimeProvider.System);
            return watcher.WatchAsync(show, cancellation);
        });

        Task<List<SweepStatus>> ReadSweepsAsync() =>
            database.ReadAsync(session => SweepStatus.ReadAsync(session, sweepId, countRuns: false), cancellation);

        Task<bool> IsAnyWorkerAliveAsync() => WorkerReport.IsAnyAliveAsync(database, cancellation);
    }

    public async Task WatchAsync(Action<SweepProgress> show, CancellationToken cancellation)
    {
        while (true)
        {
            var progress = await ReadProgressAsync();
            show(progress);
            if (progress.IsOver)
            {
                return;
            }

            await CheckWorkersAsync();

            // A short sweep should end promptly, and a long one should not load the database.
            var pauseSeconds = Math.Clamp(Elapsed.TotalSeconds / 20, ShortestPauseSeconds, LongestPauseSeconds);
            await Task.Delay(TimeSpan.FromSeconds(pauseSeconds), time, cancellation);
        }
    }

    private async Task<SweepProgress> ReadProgressAsync()
    {
        var sweeps = await readSweeps();
        var finished = sweeps.Sum(sweep => sweep.Done + sweep.Failed);
        var failed = sweeps.Sum(sweep => sweep.Failed);
        var pending = sweeps.Sum(sweep => sweep.Pending);
        var total = sweeps.Sum(sweep => sweep.Total);
        var runsPerSecond = _rate.Update(Elapsed, finished);
        return new SweepProgress(finished, failed, pending, total, runsPerSecond)
        {
            PendingAttempts = sweeps.Sum(sweep => sweep.PendingAttempts),
        };
    }

    /// <summary>Warns once each time that the last worker goes, and at the start if there is none.</summary>
    private async Task CheckWorkersAsync()
    {
        if (isAnyWorkerAlive is null || Elapsed < _nextWorkerCheck)
        {
            return;
        }

        var hasWorkers = await isAnyWorkerAlive();
        if (_hadWorkers && !hasWorkers)
        {
            warn(WorkerReport.NoWorkerWarning);
        }

        _hadWorkers = hasWorkers;
        _nextWorkerCheck = Elapsed + WorkerCheckInterval;
    }
}
