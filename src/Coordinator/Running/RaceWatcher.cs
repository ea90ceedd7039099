using System.Diagnostics;
using CstGrid.Storage.Database;
using CstGrid.Tuning.Running;

namespace CstGrid.Coordinator.Running;

/// <summary>Gives a race its turns, and shows its progress until it is over.</summary>
/// <param name="announce">Tells the workers of new tasks.</param>
internal sealed class RaceWatcher(GridDatabase database, RaceDriver driver, bool isEmbedded, Func<Task> announce)
{
    // The workers have about a tenth of the budget in hand, so a pause may be a small share of the time so far.
    private const double PauseShare = 0.005;
    private const double ShortestPauseSeconds = 0.01;
    private const double LongestPauseSeconds = 0.5;

    public async Task WatchAsync(Action<ProgressUpdate> show, CancellationToken cancellation)
    {
        var warner = ObstacleWarner.OnTerminal(database, isEmbedded, cancellation);
        var clock = Stopwatch.StartNew();

        // The race does not wait for the broker, which may be slow or away.
        var announcing = Task.CompletedTask;
        var hasUnannounced = true;
        while (true)
        {
            var progress = await driver.TurnAsync(database, cancellation);
            show(new ProgressUpdate(progress.ToString(), progress.ShareSpent, progress.IsOver));
            if (progress.IsOver)
            {
                await announcing;
                return;
            }

            hasUnannounced |= progress.HasNewTasks;
            if (hasUnannounced && announcing.IsCompleted)
            {
                await announcing;
                announcing = announce();
                hasUnannounced = false;
            }

            await warner.CheckAsync([progress.Status]);
            var pauseSeconds = Math.Clamp(
                PauseShare * clock.Elapsed.TotalSeconds,
                ShortestPauseSeconds,
                LongestPauseSeconds
            );
            await Task.Delay(TimeSpan.FromSeconds(pauseSeconds), cancellation);
        }
    }
}
