namespace CstGrid.Storage.Model;

/// <summary>
/// Open work: the runs from <see cref="NextRun"/> up to <see cref="EndRun"/> of a list. A finished task is deleted.
/// Every planned run is in exactly one task or in the table of runs, and moves between them in one transaction.
/// </summary>
internal sealed class TaskRow
{
    public long Id { get; set; }

    public int SweepId { get; set; }

    public int LaneId { get; set; }

    /// <summary>An attempt is listed like a run, with its effort for a parameter set.</summary>
    public TaskKind Kind { get; set; }

    /// <summary>One of queued, leased, cancelled, and held, which means waiting for an attempt.</summary>
    public required string State { get; set; }

    /// <summary>Milliseconds on the database's clock: when its lease ends.</summary>
    public long DueAt { get; set; }

    /// <summary>The worker that holds it, or last worked on it; null until one has.</summary>
    public int? WorkerId { get; set; }

    /// <summary>Drawn at random for each claim. A write under another is refused.</summary>
    /// <remarks>A counter would give the same number twice after the database went back in time.</remarks>
    public int Claim { get; set; }

    /// <summary>Leases that ran out since <see cref="NextRun"/> last advanced; -1 for none in a task that stays suspect.</summary>
    public int Crashes { get; set; }

    /// <summary>Workers that were told to stop in mid-run since <see cref="NextRun"/> last advanced.</summary>
    public int Interruptions { get; set; }

    public int NextRun { get; set; }

    public int EndRun { get; set; }

    public required byte[] Runs { get; set; }
}
