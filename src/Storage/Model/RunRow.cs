namespace CstGrid.Storage.Model;

/// <summary>A finished run. Its key is its identity, so it cannot be stored twice.</summary>
public sealed class RunRow
{
    public const string Done = "done";
    public const string Failed = "failed";

    public int SweepId { get; set; }

    public long Seed { get; set; }

    public int SweepInstanceId { get; set; }

    public int ParameterSetId { get; set; }

    public int WorkerId { get; set; }

    public required string Status { get; set; }

    /// <summary>Null when the run failed, or ended without a tree.</summary>
    public long? Objective { get; set; }

    public long? LowerBound { get; set; }

    public long? Iterations { get; set; }

    public double? Seconds { get; set; }

    public long? IterationsToBest { get; set; }

    public double? SecondsToBest { get; set; }

    public byte[]? Improvements { get; set; }

    public string? Error { get; set; }

    /// <summary>The objective at which it was told to stop, if any.</summary>
    public long? StopAt { get; set; }
}
