using CstGrid.Storage.Codecs;

namespace CstGrid.Storage.Workers;

/// <summary>A worker, and what it is doing now.</summary>
/// <param name="State">One of busy, idle, silent and stopped.</param>
/// <param name="Sweep">The sweep of the task that it holds.</param>
public sealed record WorkerStatus(
    int Id,
    string Name,
    string State,
    string? Sweep,
    double SecondsSinceSeen,
    string Host,
    int ProcessId,
    bool Embedded,
    string Cpu,
    string Runtime,
    string ProgramVersion
)
{
    /// <summary>Set for an embedded worker, which takes no other sweep's tasks.</summary>
    public int? OnlySweepId { get; init; }

    public IReadOnlyList<SolverKey> Solvers { get; init; } = [];

    public bool IsAlive => State is "busy" or "idle";

    public bool Serves(int sweepId) => OnlySweepId is null || OnlySweepId == sweepId;
}
