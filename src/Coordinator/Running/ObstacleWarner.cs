using CstGrid.Analysis.Progress;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;

namespace CstGrid.Coordinator.Running;

/// <summary>Warns of what sweeps wait for, once for each spell of it.</summary>
internal sealed class ObstacleWarner(
    Func<List<SweepStatus>, Task<List<Obstacle>>> findObstacles,
    Action<string> warn,
    TimeProvider time
)
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(3);

    private readonly long _start = time.GetTimestamp();
    private long? _lastCheck;
    private long? _finishedAtLastCheck;
    private HashSet<(ObstacleKind, string)> _reported = [];

    /// <summary>Nothing is checked before then.</summary>
    public TimeSpan Grace { get; init; }

    /// <param name="isEmbedded">True when this process has the workers, so that no others will come.</param>
    public static ObstacleWarner OnTerminal(GridDatabase database, bool isEmbedded, CancellationToken cancellation)
    {
        // A short sweep on this process's own workers is over before then.
        var grace = TimeSpan.FromSeconds(isEmbedded ? 1 : 0);
        return new ObstacleWarner(FindAsync, ProgressDisplay.Warn, TimeProvider.System) { Grace = grace };

        async Task<List<Obstacle>> FindAsync(List<SweepStatus> sweeps)
        {
            var obstacles = await database.ReadAsync(
                session => Obstacles.FindAsync(session, sweeps, database.Address),
                cancellation
            );
            return isEmbedded ? Obstacles.ForEmbeddedWorkers(obstacles) : obstacles;
        }
    }

    public async Task CheckAsync(List<SweepStatus> sweeps)
    {
        var wasJustChecked = _lastCheck is { } last && time.GetElapsedTime(last) < CheckInterval;
        if (wasJustChecked || time.GetElapsedTime(_start) < Grace)
        {
            return;
        }

        // Sweeps that take turns are not waiting for each other.
        var obstacles = await findObstacles(sweeps);
        var finished = sweeps.Sum(sweep => sweep.Done + sweep.Failed);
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
        _lastCheck = time.GetTimestamp();
    }
}
