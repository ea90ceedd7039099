using RabbitMQ.Client;

namespace CstGrid.Execution.Messaging;

/// <summary>Asks the broker what a bus does not tell: how long the queue is, and whether an alarm is set.</summary>
/// <remarks>
/// The broker names an alarm only to a connection that publishes, and then stops reading from it.
/// So the probe has a connection of its own.
/// </remarks>
internal sealed class BrokerProbe : IAsyncDisposable
{
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(1);
    private static readonly byte[] Body = [0];

    private readonly IConnection _connection;
    private readonly string _queue;
    private volatile TaskCompletionSource<string> _blocked = NewSignal();
    private IChannel? _channel;

    private BrokerProbe(IConnection connection, string queue)
    {
        _connection = connection;
        _queue = queue;
        connection.ConnectionBlockedAsync += (_, alarm) =>
        {
            _blocked.TrySetResult(alarm.Reason);
            return Task.CompletedTask;
        };
        connection.ConnectionUnblockedAsync += (_, _) =>
        {
            _blocked = NewSignal();
            return Task.CompletedTask;
        };
    }

    public static async Task<BrokerProbe> OpenAsync(RabbitMqTransport transport, CancellationToken cancellation) =>
        new(await transport.ConnectAsync(cancellation), transport.Queue);

    public async Task<long> CountMessagesAsync(CancellationToken cancellation)
    {
        var channel = await ChannelAsync(cancellation);
        return await channel.MessageCountAsync(_queue, cancellation);
    }

    /// <returns>The broker's reason, such as "low on disk"; null when it takes messages.</returns>
    public async Task<string?> FindAlarmAsync(CancellationToken cancellation)
    {
        var blocked = _blocked.Task;
        if (!blocked.IsCompleted)
        {
            // Nothing is bound to this exchange, so the message goes nowhere.
            var channel = await ChannelAsync(cancellation);
            var exchange = $"{_queue}-probe";
            await channel.ExchangeDeclareAsync(
                exchange,
                ExchangeType.Fanout,
                durable: true,
                cancellationToken: cancellation
            );
            var confirmed = channel.BasicPublishAsync(exchange, routingKey: "", Body, cancellation).AsTask();
            await await Task.WhenAny(confirmed, blocked);
        }

        return blocked.IsCompleted ? await blocked : null;
    }

    // A blocked connection never answers a request to close.
    public async ValueTask DisposeAsync()
    {
        var closing = _connection.AbortAsync(CloseTimeout);
        await closing.WaitAsync(CloseTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static TaskCompletionSource<string> NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private async Task<IChannel> ChannelAsync(CancellationToken cancellation)
    {
        var options = new CreateChannelOptions(
            publisherConfirmationsEnabled: true,
            publisherConfirmationTrackingEnabled: true
        );
        _channel ??= await _connection.CreateChannelAsync(options, cancellation);
        return _channel;
    }
}
