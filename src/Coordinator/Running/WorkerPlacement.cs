using CstGrid.Execution.Messaging;

namespace CstGrid.Coordinator.Running;

/// <summary>Where runs happen: behind a broker or, without one, on workers in this process.</summary>
internal sealed record WorkerPlacement(BrokerAddress? Broker, int LocalWorkers);
