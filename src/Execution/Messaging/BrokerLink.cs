using RabbitMQ.Client;

namespace CstGrid.Execution.Messaging;

/// <summary>Sends messages, and asks what a bus does not tell: how long the queue is, and whether an alarm is set.</summary>
/// <remarks>
/// The broker names an alarm only to a connection that publishes, and then stops reading from it.
/// So this is never the connection that a worker consumes on.
/// </remarks>
internal sealed class BrokerLink : IAsyncDisposable
{
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(1);
    private static readonly byte[] Body = [0];

    private readonly IConnection _connection;
    private readonly string _queue;
    private volatile TaskCompletionSource<string> _blocked = NewSignal();
    private IChannel? _channel;

    private BrokerLink(IConnection connection, string queue)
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

    public static async Task<BrokerLink> OpenAsync(RabbitMqTransport transport, CancellationToken cancellation) =>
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

    /// <summary>Returns when the broker has confirmed it. Calls may overlap once any other call has returned.</summary>
    public async Task SendAsync(BasicProperties properties, byte[] body, CancellationToken cancellation)
    {
        var channel = await ChannelAsync(cancellation);
        await channel.BasicPublishAsync(_queue, routingKey: "", mandatory: false, properties, body, cancellation);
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
