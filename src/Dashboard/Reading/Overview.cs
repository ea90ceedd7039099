using CstGrid.Analysis.Progress;
using CstGrid.Storage.Control;
using CstGrid.Storage.Workers;

namespace CstGrid.Dashboard.Reading;

/// <summary>All sweeps and workers at one moment. Reading it takes no longer for more runs.</summary>
/// <param name="CurrentRuns">By the worker's id.</param>
internal sealed record Overview(
    DateTimeOffset ReadAt,
    IReadOnlyList<SweepState> Sweeps,
    IReadOnlyList<WorkerStatus> Workers,
    IReadOnlyDictionary<int, CurrentRun> CurrentRuns
)
{
    public SweepState? Find(string? name) => Sweeps.FirstOrDefault(sweep => sweep.Status.Name == name);
}

/// <summary>How one sweep stands.</summary>
/// <param name="Version">Equal for as long as its results read the same.</param>
/// <param name="Waits">Why its runs are waiting.</param>
internal sealed record SweepState(
    SweepStatus Status,
    OptimaStatus Optima,
    SweepProgress Progress,
    object Version,
    IReadOnlyList<string> Waits,
    IReadOnlyList<string> Warnings
)
{
    public required string GridId { get; init; }

    /// <summary>A race may have no run queued between its steps.</summary>
    public bool IsUnderWay => Status.HasWorkLeft || Status.RaceState == "racing";
}
