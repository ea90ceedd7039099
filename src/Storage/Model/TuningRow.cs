namespace CstGrid.Storage.Model;

/// <summary>Makes a sweep a tuning, whose runs a race chose.</summary>
internal sealed class TuningRow
{
    public int SweepId { get; set; }

    /// <summary>The race so far, as JSON. It holds no ids, and so means the same in any database.</summary>
    public required string Race { get; set; }

    /// <summary>Drawn anew at each write, so that a command can tell when another has written.</summary>
    public long Stamp { get; set; }
}
