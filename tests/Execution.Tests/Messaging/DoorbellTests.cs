using CstGrid.Execution.Messaging;
using CstGrid.Storage.Connecting;
using CstGrid.Support;
using Microsoft.Extensions.Logging.Abstractions;
using RabbitMQ.Client;

namespace CstGrid.Execution.Tests.Messaging;

[Trait("Category", "Servers")]
public sealed class DoorbellTests(SharedServices services) : IClassFixture<SharedServices>
{
    [Fact]
    public async Task Each_task_has_one_message_which_wakes_a_worker_and_goes_with_a_turn()
    {
        using var lab = new GridLab(services);
        using var hang = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        await lab.SubmitAsync(lab.Sweep(seeds: 30));
        var database = await lab.DatabaseAsync();
        var address = BrokerAddress.Resolve(services.Broker(), lab.Address);
        var transport = new RabbitMqTransport(address, database.GridId, RetryBudget.Endless(_ => { }));
        await transport.PrepareAsync(hang.Token);

        await TaskPublisher.PublishAsync(database, transport, sweepId: 1, hang.Token);
        await TaskPublisher.PublishAsync(database, transport, sweepId: 1, hang.Token);
        Assert.Equal(3u, await WaitingAsync());

        var doorbell = new Doorbell(TimeProvider.System);
        await using var bus = await TaskBus.StartReceiverAsync(
            transport,
            doorbell,
            NullLoggerFactory.Instance,
            hang.Token
        );
        foreach (var waiting in new uint[] { 2, 1, 0 })
        {
            await doorbell.WaitAsync(Timeout.InfiniteTimeSpan, hang.Token);
            Assert.Equal(waiting, await WaitingAsync());
            doorbell.StartTurn();
            doorbell.EndTurn();
        }

        Task<uint> WaitingAsync() => lab.OnQueueAsync((channel, queue) => channel.MessageCountAsync(queue));
    }

    [Fact]
    public async Task The_queue_and_the_messages_of_the_first_release_still_serve()
    {
        using var lab = new GridLab(services);
        using var hang = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        await lab.OnQueueAsync(PublishAsReleasedAsync);
        var address = BrokerAddress.Resolve(services.Broker(), lab.Address);
        var transport = new RabbitMqTransport(
            address,
            (await lab.DatabaseAsync()).GridId,
            RetryBudget.Endless(_ => { })
        );
        var doorbell = new Doorbell(TimeProvider.System);

        await transport.PrepareAsync(hang.Token);
        await using var bus = await TaskBus.StartReceiverAsync(
            transport,
            doorbell,
            NullLoggerFactory.Instance,
            hang.Token
        );
        await doorbell.WaitAsync(Timeout.InfiniteTimeSpan, hang.Token);

        Assert.Equal(0u, await lab.OnQueueAsync((channel, queue) => channel.MessageCountAsync(queue)));
    }

    private static async Task<bool> PublishAsReleasedAsync(IChannel channel, string queue)
    {
        var arguments = new Dictionary<string, object> { ["x-queue-type"] = "classic", ["x-max-priority"] = 5 };
        var properties = new BasicProperties { ContentType = "application/vnd.masstransit+json", Priority = 2 };
        var envelope =
            """{"messageType": ["urn:message:CstGrid.Contracts:RunTask"], "message": {"taskId": 7}}"""u8.ToArray();
        await channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false, arguments);
        await channel.BasicPublishAsync("", queue, mandatory: true, properties, envelope);
        return true;
    }
}
