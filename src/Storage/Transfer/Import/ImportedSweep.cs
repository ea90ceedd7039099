namespace CstGrid.Storage.Transfer.Import;

/// <summary>What an import made of one sweep. Each finished run of the file is in one count.</summary>
public sealed class ImportedSweep(string name, bool isNew)
{
    public string Name => name;

    /// <summary>False when it was joined to a sweep of this database.</summary>
    public bool IsNew => isNew;

    public long Added { get; internal set; }

    /// <summary>Runs that were here with the same outcome.</summary>
    public long AlreadyHere { get; internal set; }

    /// <summary>Runs that had failed here and finished there.</summary>
    public long ReplacedFailures { get; internal set; }

    /// <summary>Runs that failed there and are finished or pending here.</summary>
    public long IgnoredFailures { get; internal set; }

    /// <summary>Runs that differ, as they may, because a clock limits them.</summary>
    public RunDifferences Timed { get; } = new();

    /// <summary>Runs that differ, as they may, because they were told to stop at different values.</summary>
    public RunDifferences StoppedElsewhere { get; } = new();

    /// <summary>Runs that differ, though they should be the same on every machine.</summary>
    public RunDifferences Disagreeing { get; } = new();

    /// <summary>The file's unfinished runs that were added as cancelled.</summary>
    public long Unfinished { get; internal set; }

    /// <summary>Those that were not added, because the sweep is at work here.</summary>
    public long UnfinishedLeftOut { get; internal set; }

    /// <summary>Planned runs of which the file knows only the number.</summary>
    public long Missing { get; internal set; }

    /// <summary>Instances whose optimum now rests on an imported proof.</summary>
    public long ImportedProofs { get; internal set; }

    /// <summary>About single instances.</summary>
    public List<string> Warnings { get; } = [];
}
