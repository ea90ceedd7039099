using System.Text;
using CstGrid.Contracts;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using RabbitMQ.Client;

namespace CstGrid.Execution.Messaging;

/// <summary>Tops the queue up to one message for each queued task.</summary>
/// <remarks>It writes MassTransit's envelope itself, since starting a bus takes longer than the rest of a submission.</remarks>
public static class TaskPublisher
{
    private const int TasksPerRound = 250;

    /// <summary>The transport must have been prepared.</summary>
    /// <exception cref="ServerException">The broker is away, or has an alarm.</exception>
    public static async Task PublishAsync(
        GridDatabase database,
        RabbitMqTransport transport,
        int sweepId,
        CancellationToken cancellation
    )
    {
        await using var link = await transport.CallAsync(
            timeout => BrokerLink.OpenAsync(transport, timeout),
            cancellation
        );
        var messages = await transport.CallAsync(link.CountMessagesAsync, cancellation);
        if (await transport.CallAsync(link.FindAlarmAsync, cancellation) is { } alarm)
        {
            throw new ServerException(transport.DescribeAlarm(alarm));
        }

        var taskIds = await database.ReadAsync(
            session => QueuedTasks.UnannouncedAsync(session, sweepId, messages),
            cancellation
        );
        foreach (var round in taskIds.Chunk(TasksPerRound))
        {
            await transport.CallAsync(timeout => SendAsync(link, round, timeout), cancellation);
        }
    }

    /// <returns>The number sent.</returns>
    private static async Task<int> SendAsync(BrokerLink link, long[] taskIds, CancellationToken cancellation)
    {
        var properties = new BasicProperties { ContentType = "application/vnd.masstransit+json", Persistent = true };
        await Task.WhenAll(taskIds.Select(id => link.SendAsync(properties, Envelope(new RunTask(id)), cancellation)));
        return taskIds.Length;
    }

    private static byte[] Envelope(RunTask task) =>
        Encoding.UTF8.GetBytes(
            $$"""
            {
              "messageId": "{{Guid.NewGuid()}}",
              "messageType": ["urn:message:CstGrid.Contracts:RunTask"],
              "message": { "taskId": {{task.TaskId}} }
            }
            """
        );
}
