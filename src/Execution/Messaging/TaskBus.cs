using CstGrid.Contracts;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Messaging;

/// <summary>A MassTransit bus that either sends tasks or receives them.</summary>
/// <remarks>Never both: the broker stops serving a connection that publishes during an alarm.</remarks>
internal sealed class TaskBus : IAsyncDisposable
{
    private const int TasksPerRound = 250;
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(2);

    private readonly RabbitMqTransport _transport;
    private readonly IBusControl _bus;
    private readonly ServiceProvider? _services;

    private TaskBus(RabbitMqTransport transport, IBusControl bus, ServiceProvider? services)
    {
        _transport = transport;
        _bus = bus;
        _services = services;
    }

    public bool IsConnected => _bus.CheckHealth().Status == BusHealthStatus.Healthy;

    /// <summary>The transport must have been prepared.</summary>
    public static Task<TaskBus> StartSenderAsync(RabbitMqTransport transport, CancellationToken cancellation)
    {
        // It needs neither logs nor options, and starts sooner without a container.
        var bus = Bus.Factory.CreateUsingRabbitMq(rabbit => transport.Configure(rabbit, receive: null));
        return new TaskBus(transport, bus, services: null).StartAsync(cancellation);
    }

    /// <inheritdoc cref="StartSenderAsync"/>
    public static Task<TaskBus> StartReceiverAsync(
        RabbitMqTransport transport,
        IConsumer<RunTask> consumer,
        ILoggerFactory logs,
        CancellationToken cancellation
    )
    {
        var services = new ServiceCollection()
            .AddSingleton(logs)
            .AddSingleton(typeof(ILogger<>), typeof(Logger<>))
            .AddMassTransit(bus =>
            {
                bus.DisableUsageTelemetry();
                bus.UsingRabbitMq((_, rabbit) => transport.Configure(rabbit, Receive));
            })
            .Configure<MassTransitHostOptions>(options => options.ConsumerStopTimeout = TimeSpan.FromMilliseconds(100))
            .BuildServiceProvider();
        return new TaskBus(transport, services.GetRequiredService<IBusControl>(), services).StartAsync(cancellation);

        void Receive(IReceiveEndpointConfigurator endpoint)
        {
            // A prefetched message would wait behind a busy worker while others sleep.
            endpoint.PrefetchCount = 1;
            endpoint.ConcurrentMessageLimit = 1;
            endpoint.ConfigureConsumeTopology = false;

            // Failures are recorded in the database; an error queue would be a second, unread record.
            endpoint.PublishFaults = false;
            endpoint.DiscardFaultedMessages();
            endpoint.DiscardSkippedMessages();
            endpoint.Handler<RunTask>(consumer.Consume);
        }
    }

    public async Task SendAsync(IEnumerable<long> taskIds, CancellationToken cancellation)
    {
        foreach (var round in taskIds.Chunk(TasksPerRound))
        {
            await _transport.CallAsync(timeout => SendRoundAsync(round, timeout), cancellation);
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var timeout = new CancellationTokenSource(StopTimeout);
        await Stop().WaitAsync(timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        async Task Stop()
        {
            await _bus.StopAsync(timeout.Token);
            if (_services is not null)
            {
                await _services.DisposeAsync();
            }
        }
    }

    private async Task<TaskBus> StartAsync(CancellationToken cancellation)
    {
        try
        {
            await _transport.CallAsync(_bus.StartAsync, cancellation);
            return this;
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }

    /// <returns>The number sent.</returns>
    private async Task<int> SendRoundAsync(long[] taskIds, CancellationToken cancellation)
    {
        var endpoint = await _bus.GetSendEndpoint(_transport.Destination);
        await Task.WhenAll(taskIds.Select(id => endpoint.Send(new RunTask(id), cancellation)));
        return taskIds.Length;
    }
}
