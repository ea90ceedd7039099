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
    private const double ShortestPauseSeconds = 0.02;
    private const double LongestPauseSeconds = 1;

    private readonly long _start = time.GetTimestamp();
    private readonly RateMeter _rate = new();
    private long _lastFinished;
    private TimeSpan _lastChange;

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
            await Task.Delay(PauseAfter(progress), time, cancellation);
        }
    }

    // The end should be seen promptly, and a long sweep should not load the database.
    private TimeSpan PauseAfter(SweepProgress progress)
    {
        if (progress.Finished != _lastFinished)
        {
            _lastFinished = progress.Finished;
            _lastChange = Elapsed;
        }

        // The last runs may be far longer than the rate suggests.
        var secondsAtRate = progress.RunsPerSecond > 0 ? progress.Pending / progress.RunsPerSecond : double.MaxValue;
        var secondsLeft = Math.Max(secondsAtRate, (Elapsed - _lastChange).TotalSeconds);
        var seconds = Math.Min(Elapsed.TotalSeconds / 10, secondsLeft / 4);
        return TimeSpan.FromSeconds(Math.Clamp(seconds, ShortestPauseSeconds, LongestPauseSeconds));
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
