namespace CstGrid.Storage.Model;

/// <summary>The tries that one worker has failed with one of a sweep's solvers.</summary>
internal sealed class WorkerFailureRow
{
    public int SweepId { get; set; }

    public int WorkerId { get; set; }

    public required string Solver { get; set; }

    /// <summary>Runs that it failed and another worker then finished.</summary>
    public long FinishedElsewhere { get; set; }

    /// <summary>That of the latest failure.</summary>
    public required string Cause { get; set; }

    /// <summary>True until it next finishes a run of the solver.</summary>
    public bool IsFailing { get; set; }
}
