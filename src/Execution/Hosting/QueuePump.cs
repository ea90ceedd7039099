using System.Diagnostics;
using CstGrid.Execution.Messaging;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>A process's dealings with the queue: it takes tasks for its workers, and refills the queue from the database.</summary>
internal sealed class QueuePump(
    ITransport transport,
    WorkerPool pool,
    int workers,
    Outbox outbox,
    TimeSpan interval,
    ILoggerFactory logs
)
{
    private readonly ILogger _log = logs.CreateLogger(WorkerNode.LogCategory);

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

    private async Task<TaskBus> ConnectAsync(TaskConsumer consumer, CancellationToken stopping)
    {
        while (true)
        {
            await transport.PrepareAsync(stopping);
            try
            {
                return await TaskBus.StartReceiverAsync(transport, consumer, workers, logs, stopping);
            }
            catch (ServerException away)
            {
                _log.ServerAway(away.Message);
                await Task.Delay(interval, stopping);
            }
        }
    }

    // Returns when the bus should be replaced. A new one connects as soon as the broker is back, whereas the old one backs off for up to 30 s.
    private async Task KeepQueueFilledAsync(TaskBus bus, Task shouldLeave, CancellationToken stopping)
    {
        var connected = Stopwatch.GetTimestamp();
        while (bus.IsConnected)
        {
            await ResendLostAsync(Stopwatch.GetElapsedTime(connected), stopping);
            try
            {
                await bus.DrainAsync(outbox, stopping);
            }
            catch (ServerException away)
            {
                _log.ServerAway(away.Message);
            }

            await shouldLeave.WaitAsync(interval, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stopping.ThrowIfCancellationRequested();
            if (shouldLeave.IsCompleted)
            {
                _log.Paused();
                return;
            }
        }
    }

    // What the broker delivers shows what it has lost: to an idle worker it has nothing, and to any other nothing of higher priority.
    private async Task ResendLostAsync(TimeSpan connectedTime, CancellationToken stopping)
    {
        var lost =
            connectedTime > DeliveryTime && pool.IdleTime > DeliveryTime
                ? await outbox.ResendLostAsync(null, DeliveryTime, stopping)
            : pool.TakeLastClaim() is var (priority, age)
                ? await outbox.ResendLostAsync(priority, age + DeliveryTime, stopping)
            : 0;
        if (lost > 0)
        {
            _log.TasksResent(lost);
        }
    }
}
