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
    public bool IsAlive => State is "busy" or "idle";
}
