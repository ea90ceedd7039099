using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Messaging;

/// <summary>Tops the queue up to one message for each queued task.</summary>
public static class TaskPublisher
{
    /// <summary>The transport must have been prepared.</summary>
    /// <exception cref="ServerException">The broker is away, or has an alarm.</exception>
    public static async Task PublishAsync(
        GridDatabase database,
        RabbitMqTransport transport,
        int sweepId,
        CancellationToken cancellation
    )
    {
        var (messages, alarm) = await transport.CallAsync(timeout => ProbeAsync(transport, timeout), cancellation);
        if (alarm is not null)
        {
            throw new ServerException(transport.DescribeAlarm(alarm));
        }

        var taskIds = await database.ReadAsync(
            session => QueuedTasks.UnannouncedAsync(session, sweepId, messages),
            cancellation
        );
        if (taskIds.Count > 0)
        {
            await using var bus = await TaskBus.StartSenderAsync(transport, cancellation);
            await bus.SendAsync(taskIds, cancellation);
        }
    }

    private static async Task<(long Messages, string? Alarm)> ProbeAsync(
        RabbitMqTransport transport,
        CancellationToken cancellation
    )
    {
        await using var probe = await BrokerProbe.OpenAsync(transport, cancellation);
        return (await probe.CountMessagesAsync(cancellation), await probe.FindAlarmAsync(cancellation));
    }
}
