using CstGrid.Contracts;
using MassTransit;

namespace CstGrid.Execution.Hosting;

/// <summary>
/// Holds a message while its task runs, which keeps the broker from offering another.
/// A delivery cannot be held for ever, so for a long task the process leaves the queue instead.
/// </summary>
internal sealed class TaskConsumer(WorkerPool pool, TimeSpan holdLimit) : IConsumer<RunTask>
{
    private readonly TaskCompletionSource _shouldLeave = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task ShouldLeaveQueue => _shouldLeave.Task;

    public async Task Consume(ConsumeContext<RunTask> context)
    {
        var running = pool.TryStart(context.Message.TaskId);
        if (running is not null)
        {
            await running
                .WaitAsync(holdLimit, context.CancellationToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (running.IsCompleted)
            {
                return;
            }
        }

        // Stopping the bus fires this token, and only that puts the message back in the queue.
        _shouldLeave.TrySetResult();
        await Task.Delay(Timeout.Infinite, context.CancellationToken);
    }
}
