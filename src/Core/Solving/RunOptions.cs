namespace CstGrid.Core.Solving;

/// <summary>What a run is told beyond its instance, parameters and seed.</summary>
public sealed record RunOptions
{
    /// <summary>Stop on reaching this objective, in whole units, or a better one.</summary>
    public long? StopAt { get; init; }

    /// <summary>Stop at this iteration whatever the clock says, to repeat a stored run.</summary>
    public long? ReplayIterations { get; init; }

    /// <summary>Called at each improvement. The search waits for it, and its time counts as the run's.</summary>
    public Action<Improvement>? Progress { get; init; }

    /// <summary>Called with (iteration, current objective) at every iteration.</summary>
    public Action<long, long>? Trace { get; init; }

    /// <summary>Ends the run early with the best tree so far. Nothing is thrown.</summary>
    public CancellationToken Cancellation { get; init; }
}
