namespace CstGrid.Storage.Model;

/// <summary>Those of a sweep's tasks that the same workers may take.</summary>
/// <remarks>
/// Workers choose among lanes, which are few, and not among tasks.
/// A sweep keeps a lane until an audit has found all its runs stored.
/// </remarks>
internal sealed class LaneRow
{
    public int Id { get; set; }

    public int SweepId { get; set; }

    /// <summary>The solvers that its runs may need, one on a line. Empty when any worker may try.</summary>
    public required string Solvers { get; set; }

    /// <summary>The id of the worker for each try that its runs have failed, with spaces between.</summary>
    public required string FailedOn { get; set; }
}
