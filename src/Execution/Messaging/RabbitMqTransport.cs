using System.Security.Authentication;
using CstGrid.Storage.Connecting;
using MassTransit;
using RabbitMQ.Client;

namespace CstGrid.Execution.Messaging;

/// <summary>Carries tasks in one durable classic queue for each database.</summary>
/// <remarks>
/// A quorum queue would add nothing, as no task depends on its message.
/// </remarks>
public sealed class RabbitMqTransport(BrokerAddress address, string gridId, RetryBudget retryBudget)
{
    // Messages have no priority, but the broker refuses to declare an existing queue with other arguments.
    private static readonly Dictionary<string, object?> QueueArguments = new()
    {
        ["x-queue-type"] = "classic",
        ["x-max-priority"] = 5,
    };

    public string Queue { get; } = $"cstgrid-{gridId}";

    // Sending to the queue's own name would declare it again without its arguments.
    internal Uri Destination => new($"exchange:{Queue}");

    /// <summary>Waits until the queue exists, since a message sent before that would vanish.</summary>
    /// <remarks>The bus waits silently on a broker that is down or refuses us; this gets the reason.</remarks>
    public async Task PrepareAsync(CancellationToken cancellation)
    {
        try
        {
            var retries = new RetryLoop(retryBudget, IsTransient, Describe);
            await retries.RunAsync(() => DeclareQueueAsync(cancellation), cancellation);
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            throw new ServerException(Describe(failure), failure) { IsRefusal = BrokerFaults.IsRefusal(failure) };
        }
    }

    /// <param name="receive">Null for a bus that only sends.</param>
    internal void Configure(IRabbitMqBusFactoryConfigurator rabbit, Action<IReceiveEndpointConfigurator>? receive)
    {
        rabbit.Host(address.Host, (ushort)address.Port, address.VirtualHost, ConfigureHost);
        if (receive is not null)
        {
            rabbit.ReceiveEndpoint(Queue, endpoint => ConfigureQueue(endpoint, receive));
        }
    }

    /// <summary>A connection of the client library's own, outside any bus.</summary>
    public async Task<IConnection> ConnectAsync(CancellationToken cancellation)
    {
        var factory = new ConnectionFactory
        {
            HostName = address.Host,
            Port = address.Port,
            VirtualHost = address.VirtualHost,
            UserName = address.User,
            Password = address.Password,
            AutomaticRecoveryEnabled = false,
            RequestedConnectionTimeout = Deadlines.BrokerConnection,
            Ssl = new SslOption(address.Host, enabled: address.UsesTls)
            {
                CertificateValidationCallback = address.IsTrusted,
            },
        };
        return await factory.CreateConnectionAsync(cancellation);
    }

    public override string ToString() => address.ToString();

    /// <summary>Bounds a call that would wait for ever on a dead broker, and words its failure.</summary>
    internal async Task<T> CallAsync<T>(Func<CancellationToken, Task<T>> call, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(Deadlines.BrokerCall);
        try
        {
            return await call(timeout.Token).WaitAsync(timeout.Token);
        }
        catch (Exception failure)
        {
            cancellation.ThrowIfCancellationRequested();
            var silence = $"cannot use the broker at {address}: it did not answer in time";
            throw new ServerException(timeout.IsCancellationRequested ? silence : Describe(failure), failure);
        }
    }

    internal string DescribeAlarm(string reason) =>
        $"the broker at {address} has an alarm ({reason}), and takes no messages";

    private static bool IsTransient(Exception failure) => !BrokerFaults.IsRefusal(failure);

    private static void ConfigureQueue(
        IRabbitMqReceiveEndpointConfigurator endpoint,
        Action<IReceiveEndpointConfigurator> receive
    )
    {
        foreach (var (name, value) in QueueArguments)
        {
            endpoint.SetQueueArgument(name, value);
        }

        receive(endpoint);
    }

    private async Task<bool> DeclareQueueAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        await Declare().WaitAsync(Deadlines.BrokerConnection, cancellation);
        return true;

        async Task Declare()
        {
            await using var connection = await ConnectAsync(cancellation);
            await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
            await channel.ExchangeDeclareAsync(
                Queue,
                ExchangeType.Fanout,
                durable: true,
                autoDelete: false,
                cancellationToken: cancellation
            );
            await channel.QueueDeclareAsync(
                Queue,
                durable: true,
                exclusive: false,
                autoDelete: false,
                QueueArguments,
                cancellationToken: cancellation
            );
            await channel.QueueBindAsync(Queue, Queue, routingKey: "", cancellationToken: cancellation);
            await connection.CloseAsync(cancellation);
        }
    }

    private void ConfigureHost(IRabbitMqHostConfigurator host)
    {
        host.Username(address.User);
        host.Password(address.Password);
        host.Heartbeat(TimeSpan.FromSeconds(10));
        host.RequestedConnectionTimeout(Deadlines.BrokerConnection);
        if (address.UsesTls)
        {
            host.UseSsl(tls =>
            {
                tls.ServerName = address.Host;
                tls.Protocol = SslProtocols.None;
                tls.CertificateValidationCallback = address.IsTrusted;
            });
        }
    }

    private string Describe(Exception failure) =>
        $"cannot use the broker at {address}: {ServerException.Reason(failure, BrokerAddress.AuthorityOption)}";
}
