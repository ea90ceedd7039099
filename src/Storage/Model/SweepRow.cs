namespace CstGrid.Storage.Model;

/// <summary>A sweep under its name.</summary>
internal sealed class SweepRow
{
    public int Id { get; set; }

    public required string Name { get; set; }

    public required string Problem { get; set; }

    public int Priority { get; set; }

    public bool StopAtOptimum { get; set; }

    /// <summary>What the latest submission said of proving optima; null before storage format 2.</summary>
    public string? Prove { get; set; }

    /// <summary>Stored runs plus the runs left in tasks.</summary>
    public long TotalRuns { get; set; }
}
