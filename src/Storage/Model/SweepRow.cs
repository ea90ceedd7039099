namespace CstGrid.Storage.Model;

public sealed class SweepRow
{
    public int Id { get; set; }

    public required string Name { get; set; }

    public required string Problem { get; set; }

    public int Priority { get; set; }

    public bool StopAtOptimum { get; set; }

    /// <summary>Stored runs plus the runs left in tasks.</summary>
    public long TotalRuns { get; set; }
}

/// <summary>A sweep file as it was submitted.</summary>
internal sealed class SweepRevisionRow
{
    public int Id { get; set; }

    public int SweepId { get; set; }

    public required string Text { get; set; }

    public required string ProgramVersion { get; set; }

    public DateTime SubmittedAt { get; set; }
}

/// <summary>An instance as one sweep names it. Objectives are in the instance's units.</summary>
public sealed class SweepInstanceRow
{
    public int Id { get; set; }

    public int SweepId { get; set; }

    public int InstanceId { get; set; }

    /// <summary>Its place in the sweep file.</summary>
    public int Position { get; set; }

    public required string Name { get; set; }

    public required string InstanceGroup { get; set; }

    public required string Attributes { get; set; }

    public long? DeclaredOptimum { get; set; }

    /// <summary>Fixed at submission, so that a run does not depend on which others finished before it.</summary>
    public long? StopAt { get; set; }
}
