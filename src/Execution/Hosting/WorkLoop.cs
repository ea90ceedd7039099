using CstGrid.Execution.Messaging;
using CstGrid.Execution.Runs;
using CstGrid.Execution.Scheduling;

namespace CstGrid.Execution.Hosting;

/// <summary>One worker: takes task after task, and waits when there is none.</summary>
/// <param name="longestPause">Between questions to the database while no message comes.</param>
internal sealed class WorkLoop(
    TaskRunner runner,
    Scheduler scheduler,
    Doorbell doorbell,
    TimeSpan longestPause,
    TimeProvider clock
)
{
    private const double ShortestPauseSeconds = 0.02;

    /// <summary>Says, from how long the worker has had nothing to run, whether it should end.</summary>
    public Func<TimeSpan, Task<bool>> ShouldLeave { get; init; } = _ => Task.FromResult(false);

    /// <inheritdoc cref="TaskExecution.RunAsync"/>
    public async Task RunAsync(CancellationToken stopping, CancellationToken abandon)
    {
        var idleSince = clock.GetTimestamp();
        while (true)
        {
            doorbell.StartTurn();
            var hadTask = await runner.RunNextAsync(scheduler, stopping, abandon);
            stopping.ThrowIfCancellationRequested();
            doorbell.EndTurn();
            if (hadTask)
            {
                idleSince = clock.GetTimestamp();
                continue;
            }

            var idleTime = clock.GetElapsedTime(idleSince);
            if (await ShouldLeave(idleTime))
            {
                return;
            }

            // Other workers may be about to share or release runs, so the first pauses are short.
            var pause = Math.Clamp(idleTime.TotalSeconds / 4, ShortestPauseSeconds, longestPause.TotalSeconds);
            await doorbell.WaitAsync(TimeSpan.FromSeconds(pause), stopping);
        }
    }
}
