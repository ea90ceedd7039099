using CstGrid.Analysis.Progress;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;

namespace CstGrid.Coordinator.Running;

/// <summary>Polls the counts of runs and attempts, and shows progress until none is pending.</summary>
/// <param name="findObstacles">Says what the sweeps wait for.</param>
internal sealed class ProgressWatcher(
    Func<Task<List<SweepStatus>>> readSweeps,
    Func<List<SweepStatus>, Task<List<Obstacle>>> findObstacles,
    Action<string> warn,
    TimeProvider time
)
{
    private const double ShortestPauseSeconds = 0.05;
    private const double LongestPauseSeconds = 1;

    private static readonly TimeSpan ObstacleCheckInterval = TimeSpan.FromSeconds(3);

    private readonly long _start = time.GetTimestamp();
    private readonly RateMeter _rate = new();
    private TimeSpan _nextObstacleCheck = TimeSpan.Zero;
    private long? _finishedAtLastCheck;
    private HashSet<(ObstacleKind, string)> _reported = [];

    private TimeSpan Elapsed => time.GetElapsedTime(_start);

    /// <summary>Watches a database, on the terminal.</summary>
    /// <param name="sweepId">Null for all sweeps together.</param>
    /// <param name="isEmbedded">True when this process has the workers, so that no others will come.</param>
    public static Task WaitAsync(GridDatabase database, int? sweepId, bool isEmbedded, CancellationToken cancellation)
    {
        return ProgressDisplay.ShowAsync(show =>
        {
            var watcher = new ProgressWatcher(
                ReadSweepsAsync,
                FindObstaclesAsync,
                ProgressDisplay.Warn,
                TimeProvider.System
            );
            return watcher.WatchAsync(show, cancellation);
        });

        Task<List<SweepStatus>> ReadSweepsAsync() =>
            database.ReadAsync(session => SweepStatus.ReadAsync(session, sweepId, countRuns: false), cancellation);

        async Task<List<Obstacle>> FindObstaclesAsync(List<SweepStatus> sweeps)
        {
            var obstacles = await database.ReadAsync(
                session => Obstacles.FindAsync(session, sweeps, database.Address),
                cancellation
            );
            return isEmbedded ? Obstacles.ForEmbeddedWorkers(obstacles) : obstacles;
        }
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

            await ReportObstaclesAsync(sweeps, progress.Finished);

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

    /// <summary>Warns of an obstacle once for each spell of it.</summary>
    private async Task ReportObstaclesAsync(List<SweepStatus> sweeps, long finished)
    {
        if (Elapsed < _nextObstacleCheck)
        {
            return;
        }

        // Sweeps that take turns are not waiting for each other.
        var obstacles = await findObstacles(sweeps);
        if (finished != _finishedAtLastCheck)
        {
            obstacles.RemoveAll(obstacle => obstacle.Kind == ObstacleKind.Sweep);
        }

        foreach (var obstacle in obstacles.Where(obstacle => !_reported.Contains(obstacle.Identity)))
        {
            warn(obstacle.ToString());
        }

        _reported = [.. obstacles.Select(obstacle => obstacle.Identity)];
        _finishedAtLastCheck = finished;
        _nextObstacleCheck = Elapsed + ObstacleCheckInterval;
    }
}
