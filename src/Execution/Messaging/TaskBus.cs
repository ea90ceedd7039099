using CstGrid.Contracts;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Tasks;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace CstGrid.Execution.Messaging;

/// <summary>A MassTransit bus that sends tasks and may receive them.</summary>
/// <remarks>The bus itself would wait for ever on a dead broker, so each call has a timeout.</remarks>
public sealed class TaskBus : IAsyncDisposable
{
    /// <summary>Two levels for each sweep priority: started tasks go ahead of fresh ones.</summary>
    internal const byte HighestPriority = (2 * (int)SweepPriority.High) + 1;

    private const int TasksPerRound = 250;
    private static readonly TimeSpan BrokerTimeout = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(2);

    private readonly ITransport _transport;
    private readonly ServiceProvider _services;
    private readonly IBusControl _bus;

    private TaskBus(ITransport transport, Action<IReceiveEndpointConfigurator>? receive, ILoggerFactory logs)
    {
        _transport = transport;
        _services = new ServiceCollection()
            .AddSingleton(logs)
            .AddSingleton(typeof(ILogger<>), typeof(Logger<>))
            .AddMassTransit(bus =>
            {
                bus.DisableUsageTelemetry();
                transport.Configure(bus, receive);
            })
            .Configure<MassTransitHostOptions>(options => options.ConsumerStopTimeout = TimeSpan.FromMilliseconds(100))
            .BuildServiceProvider();
        _bus = _services.GetRequiredService<IBusControl>();
    }

    internal bool IsConnected => _bus.CheckHealth().Status == BusHealthStatus.Healthy;

    /// <summary>The transport must have been prepared.</summary>
    public static Task<TaskBus> StartSenderAsync(ITransport transport, CancellationToken cancellation) =>
        new TaskBus(transport, receive: null, NullLoggerFactory.Instance).StartAsync(cancellation);

    /// <inheritdoc cref="StartSenderAsync"/>
    internal static Task<TaskBus> StartReceiverAsync(
        ITransport transport,
        IConsumer<RunTask> consumer,
        int concurrency,
        ILoggerFactory logs,
        CancellationToken cancellation
    )
    {
        return new TaskBus(transport, Receive, logs).StartAsync(cancellation);

        void Receive(IReceiveEndpointConfigurator endpoint)
        {
            // A prefetched task would wait behind a busy worker while others stand idle.
            endpoint.PrefetchCount = concurrency;
            endpoint.ConcurrentMessageLimit = concurrency;
            endpoint.ConfigureConsumeTopology = false;

            // Failures are recorded in the database; an error queue would be a second, unread record.
            endpoint.PublishFaults = false;
            endpoint.DiscardFaultedMessages();
            endpoint.DiscardSkippedMessages();
            endpoint.Handler<RunTask>(consumer.Consume);
        }
    }

    /// <summary>Sends a message for every task that is due one.</summary>
    public async Task DrainAsync(Outbox outbox, CancellationToken cancellation)
    {
        while (true)
        {
            var tasks = await outbox.TakeAsync(TasksPerRound, cancellation);
            if (tasks.Length == 0)
            {
                return;
            }

            try
            {
                await WithTimeoutAsync(timeout => SendAsync(tasks, timeout), cancellation);
            }
            catch (ServerException)
            {
                await outbox.PutBackAsync(tasks, cancellation);
                throw;
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var timeout = new CancellationTokenSource(StopTimeout);
        await Stop().WaitAsync(timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        async Task Stop()
        {
            await _bus.StopAsync(timeout.Token);
            await _services.DisposeAsync();
        }
    }

    private static byte PriorityOf(OutgoingTask task)
    {
        var freshPriority = 2 * (int)task.Priority;
        return (byte)(task.WasStarted ? freshPriority + 1 : freshPriority);
    }

    private async Task<TaskBus> StartAsync(CancellationToken cancellation)
    {
        try
        {
            await WithTimeoutAsync(_bus.StartAsync, cancellation);
            return this;
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }

    private async Task SendAsync(OutgoingTask[] tasks, CancellationToken cancellation)
    {
        var endpoint = await _bus.GetSendEndpoint(_transport.Destination);
        await Task.WhenAll(tasks.Select(Send));

        Task Send(OutgoingTask task) =>
            endpoint.Send(new RunTask(task.Id), message => message.TrySetPriority(PriorityOf(task)), cancellation);
    }

    private async Task WithTimeoutAsync(Func<CancellationToken, Task> call, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(BrokerTimeout);
        try
        {
            await call(timeout.Token).WaitAsync(timeout.Token);
        }
        catch (Exception failure)
        {
            cancellation.ThrowIfCancellationRequested();
            var reason = timeout.IsCancellationRequested
                ? "it did not answer in time"
                : ServerException.Reason(failure, BrokerAddress.AuthorityOption);
            throw new ServerException($"cannot use the broker at {_transport}: {reason}", failure);
        }
    }
}
