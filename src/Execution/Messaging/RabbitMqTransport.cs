using System.Security.Authentication;
using CstGrid.Storage.Connecting;
using MassTransit;
using RabbitMQ.Client;

namespace CstGrid.Execution.Messaging;

/// <summary>Carries tasks in one durable classic queue for each database.</summary>
/// <remarks>
/// A quorum queue would add nothing, as the database can refill the queue.
/// It also has no priorities in RabbitMQ 3, and drops a message after 20 deliveries in RabbitMQ 4.
/// </remarks>
public sealed class RabbitMqTransport(BrokerAddress address, string gridId, RetryBudget retryBudget) : ITransport
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);
    private static readonly Dictionary<string, object?> QueueArguments = new()
    {
        ["x-queue-type"] = "classic",
        ["x-max-priority"] = (int)TaskBus.HighestPriority,
    };

    public string Queue { get; } = $"cstgrid-{gridId}";

    // Sending to the queue's own name would declare it again without its arguments.
    public Uri Destination => new($"exchange:{Queue}");

    public TimeSpan HoldLimit => TimeSpan.FromSeconds(30);

    // The bus waits silently on a broker that is down or refuses us, so the client library goes first and gets the
    // reason.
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

    public void Configure(IBusRegistrationConfigurator bus, Action<IReceiveEndpointConfigurator>? receive) =>
        bus.UsingRabbitMq(
            (_, rabbit) =>
            {
                rabbit.Host(address.Host, (ushort)address.Port, address.VirtualHost, ConfigureHost);
                if (receive is not null)
                {
                    rabbit.ReceiveEndpoint(Queue, endpoint => ConfigureQueue(endpoint, receive));
                }
            }
        );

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
            RequestedConnectionTimeout = ConnectTimeout,
            Ssl = new SslOption(address.Host, enabled: address.UsesTls)
            {
                CertificateValidationCallback = address.IsTrusted,
            },
        };
        return await factory.CreateConnectionAsync(cancellation);
    }

    public override string ToString() => address.ToString();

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
        await Declare().WaitAsync(ConnectTimeout, cancellation);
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
        host.RequestedConnectionTimeout(ConnectTimeout);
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
