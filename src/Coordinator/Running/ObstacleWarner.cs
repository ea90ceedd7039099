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

    private long? _lastCheck;
    private long? _finishedAtLastCheck;
    private HashSet<(ObstacleKind, string)> _reported = [];

    /// <param name="isEmbedded">True when this process has the workers, so that no others will come.</param>
    public static ObstacleWarner OnTerminal(GridDatabase database, bool isEmbedded, CancellationToken cancellation)
    {
        return new ObstacleWarner(FindAsync, ProgressDisplay.Warn, TimeProvider.System);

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
        if (_lastCheck is { } last && time.GetElapsedTime(last) < CheckInterval)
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
