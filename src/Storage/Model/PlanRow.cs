namespace CstGrid.Storage.Model;

/// <summary>The runs that a sweep's latest file asks for. Sweeps stored before format 3 have none.</summary>
internal sealed class PlanRow
{
    public int SweepId { get; set; }

    public required byte[] Runs { get; set; }

    /// <summary>Counts them, so that a command can tell when a failover has undone its own.</summary>
    public int Submissions { get; set; }
}
