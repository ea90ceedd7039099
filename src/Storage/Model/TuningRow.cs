namespace CstGrid.Storage.Model;

/// <summary>Makes a sweep a tuning, whose runs a race chose.</summary>
internal sealed class TuningRow
{
    public int SweepId { get; set; }

    /// <summary>The race so far, as JSON. It holds no ids, and so means the same in any database.</summary>
    public required string Race { get; set; }

    /// <summary>Drawn anew at each write, so that a command can tell when another has written.</summary>
    public long Stamp { get; set; }

    /// <summary>One of racing, cancelled and finished. Tasks cannot tell, since there may be none between steps.</summary>
    public required string State { get; set; }
}
