using MassTransit;

namespace CstGrid.Execution.Messaging;

/// <summary>What carries tasks to workers: RabbitMQ, or memory within one process.</summary>
public interface ITransport
{
    Uri Destination { get; }

    /// <summary>How long a consumer may keep a message unacknowledged.</summary>
    TimeSpan HoldLimit { get; }

    /// <summary>Waits until the queue exists, since a message sent before that would vanish.</summary>
    Task PrepareAsync(CancellationToken cancellation);

    /// <param name="receive">Null for a bus that only sends.</param>
    void Configure(IBusRegistrationConfigurator bus, Action<IReceiveEndpointConfigurator>? receive);
}
