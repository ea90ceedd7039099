using CstGrid.Execution.Messaging;
using CstGrid.Storage.Connecting;
using CstGrid.Support;
using Microsoft.Extensions.Logging.Abstractions;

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
}
