using MassTransit;

namespace CstGrid.Execution.Messaging;

internal sealed class InMemoryTransport : ITransport
{
    private const string Queue = "cstgrid";

    public Uri Destination { get; } = new($"queue:{Queue}");

    public TimeSpan HoldLimit => Timeout.InfiniteTimeSpan;

    public Task PrepareAsync(CancellationToken cancellation) => Task.CompletedTask;

    public void Configure(IBusRegistrationConfigurator bus, Action<IReceiveEndpointConfigurator>? receive) =>
        bus.UsingInMemory((_, memory) => memory.ReceiveEndpoint(Queue, endpoint => receive?.Invoke(endpoint)));

    public override string ToString() => "this process";
}
