namespace CstGrid.Execution.Runs;

/// <summary>How long a lease lasts, and how often it is renewed.</summary>
/// <param name="Length">How long a worker may be silent before its task goes to another.</param>
public sealed record LeaseTiming(TimeSpan Length)
{
    public static LeaseTiming Default { get; } = new(TimeSpan.FromSeconds(20));

    /// <summary>The time between a worker's checkpoints, and between its heartbeats.</summary>
    internal TimeSpan Interval => TimeSpan.FromSeconds(Math.Min(2, Length.TotalSeconds / 4));
}
