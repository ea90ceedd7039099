using CstGrid.Execution.Messaging;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>Takes tasks from the queue for this process's workers, and refills it from the database.</summary>
internal sealed class QueuePump(
    ITransport transport,
    WorkerPool pool,
    Outbox outbox,
    TimeSpan interval,
    TimeProvider clock,
    ILoggerFactory logs
)
{
    private readonly ILogger _log = logs.CreateLogger(WorkerNode.LogCategory);

    private volatile TaskCompletionSource _wakeUp = NewWakeUp();

    // Longer than any message takes to arrive. Resending too early only makes a duplicate.
    private TimeSpan DeliveryTime => 2 * interval;

    public async Task RunAsync(CancellationToken stopping)
    {
        while (true)
        {
            await pool.WhenAllFree().WaitAsync(stopping);
            var consumer = new TaskConsumer(pool, transport.HoldLimit);
            await using var bus = await ConnectAsync(consumer, stopping);
            _log.Listening(transport);
            await KeepQueueFilledAsync(bus, consumer.ShouldLeaveQueue, stopping);
        }
    }

    /// <summary>Sends what is due now, and not at the end of the interval.</summary>
    public void WakeUp() => _wakeUp.TrySetResult();

    private static TaskCompletionSource NewWakeUp() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private async Task<TaskBus> ConnectAsync(TaskConsumer consumer, CancellationToken stopping)
    {
        while (true)
        {
            await transport.PrepareAsync(stopping);
            try
            {
                return await TaskBus.StartReceiverAsync(transport, consumer, pool.Size, logs, stopping);
            }
            catch (ServerException away)
            {
                _log.ServerAway(away.Message);
                await Task.Delay(interval, clock, stopping);
            }
        }
    }

    // Returns when the bus should be replaced.
    // A new one connects as soon as the broker is back, whereas the old one backs off for up to 30 s.
    private async Task KeepQueueFilledAsync(TaskBus bus, Task shouldLeave, CancellationToken stopping)
    {
        var connected = clock.GetTimestamp();
        while (bus.IsConnected)
        {
            _wakeUp = NewWakeUp();
            var lost = await ResendLostAsync(clock.GetElapsedTime(connected), stopping);
            if (lost > 0)
            {
                _log.TasksResent(lost);
            }

            try
            {
                await bus.DrainAsync(outbox, stopping);
            }
            catch (ServerException away)
            {
                _log.ServerAway(away.Message);
            }

            Task signal = Task.WhenAny(shouldLeave, _wakeUp.Task);
            await signal.WaitAsync(interval, clock, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // Otherwise each pass would leave a continuation on the task that outlives it.
            WakeUp();
            stopping.ThrowIfCancellationRequested();
            if (shouldLeave.IsCompleted)
            {
                _log.Paused();
                return;
            }
        }
    }

    // What the broker delivers shows what it has lost: if a worker stands idle it has nothing,
    // and if it delivered a task it had nothing of higher priority.
    private async Task<int> ResendLostAsync(TimeSpan connectedTime, CancellationToken stopping)
    {
        if (connectedTime > DeliveryTime && pool.IdleTime > DeliveryTime)
        {
            return await outbox.ResendLostAsync(abovePriority: null, DeliveryTime, stopping);
        }

        var claim = pool.TakeLastClaim();
        if (claim is null)
        {
            return 0;
        }

        var claimAge = clock.GetElapsedTime(claim.OfferedAt);
        return await outbox.ResendLostAsync(claim.Priority, claimAge + DeliveryTime, stopping);
    }
}
