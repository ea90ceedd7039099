namespace CstGrid.Storage.Model;

/// <summary>A finished attempt to prove an instance's optimum. It belongs to no sweep, and is no run.</summary>
internal sealed class AttemptRow
{
    public int InstanceId { get; set; }

    /// <summary>Holds the attempt's effort.</summary>
    public int ParameterSetId { get; set; }

    public int WorkerId { get; set; }

    public long? Objective { get; set; }

    public long? LowerBound { get; set; }

    public double? Seconds { get; set; }

    /// <summary>Set exactly when it failed. A failed attempt does not count as having tried.</summary>
    public string? Error { get; set; }
}
