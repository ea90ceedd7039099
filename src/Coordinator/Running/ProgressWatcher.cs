using CstGrid.Analysis.Progress;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;

namespace CstGrid.Coordinator.Running;

/// <summary>Polls the counts of runs and attempts, and shows progress until none is pending.</summary>
internal sealed class ProgressWatcher(
    Func<Task<List<SweepStatus>>> readSweeps,
    ObstacleWarner warner,
    TimeProvider time
)
{
    private const double ShortestPauseSeconds = 0.05;
    private const double LongestPauseSeconds = 1;

    private readonly long _start = time.GetTimestamp();
    private readonly RateMeter _rate = new();

    private TimeSpan Elapsed => time.GetElapsedTime(_start);

    /// <summary>Watches a database, on the terminal.</summary>
    /// <param name="sweepId">Null for all sweeps together.</param>
    /// <param name="isEmbedded">True when this process has the workers, so that no others will come.</param>
    public static Task WaitAsync(GridDatabase database, int? sweepId, bool isEmbedded, CancellationToken cancellation)
    {
        var warner = ObstacleWarner.OnTerminal(database, isEmbedded, cancellation);
        var watcher = new ProgressWatcher(ReadSweepsAsync, warner, TimeProvider.System);
        return ProgressDisplay.ShowAsync(show =>
            watcher.WatchAsync(progress => show(ProgressUpdate.Of(progress)), cancellation)
        );

        Task<List<SweepStatus>> ReadSweepsAsync() =>
            database.ReadAsync(session => SweepStatus.ReadAsync(session, sweepId, countRuns: false), cancellation);
    }

    public async Task WatchAsync(Action<SweepProgress> show, CancellationToken cancellation)
    {
        while (true)
        {
            var sweeps = await readSweeps();
            var progress = ProgressOf(sweeps);
            show(progress);
            if (progress.IsOver)
            {
                return;
            }

            await warner.CheckAsync(sweeps);

            // A short sweep should end promptly, and a long one should not load the database.
            var pauseSeconds = Math.Clamp(Elapsed.TotalSeconds / 20, ShortestPauseSeconds, LongestPauseSeconds);
            await Task.Delay(TimeSpan.FromSeconds(pauseSeconds), time, cancellation);
        }
    }

    private SweepProgress ProgressOf(List<SweepStatus> sweeps)
    {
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
}
