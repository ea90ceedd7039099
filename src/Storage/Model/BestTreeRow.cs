namespace CstGrid.Storage.Model;

/// <summary>The best tree that a parameter set has found on an instance; the lowest seed wins a tie.</summary>
internal sealed class BestTreeRow
{
    public int InstanceId { get; set; }

    public int ParameterSetId { get; set; }

    public long Objective { get; set; }

    public long Seed { get; set; }

    public required byte[] Tree { get; set; }
}
