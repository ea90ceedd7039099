using System.Collections.ObjectModel;
using CstGrid.Core.Problems;
using CstGrid.Storage.Tunings;

namespace CstGrid.Storage.Results;

/// <summary>All that a sweep's stored runs refer to.</summary>
/// <param name="Instances">In the order of the sweep file.</param>
/// <param name="Settings">Those with a stored run, by solver, revision and parameter values.</param>
/// <param name="Revisions">Oldest first.</param>
public sealed record SweepOutline(
    int Id,
    string Name,
    Problem Problem,
    long PlannedRuns,
    long StoredRuns,
    IReadOnlyList<StoredInstance> Instances,
    IReadOnlyList<StoredSetting> Settings,
    IReadOnlyDictionary<int, StoredWorker> Workers,
    IReadOnlyList<StoredRevision> Revisions
)
{
    /// <summary>Attempts to prove optima that are waiting or running.</summary>
    public long PendingAttempts { get; init; }

    /// <summary>Null unless the sweep is a tuning.</summary>
    public RaceRecord? Race { get; init; }

    public bool StopsAtOptimum { get; init; }

    /// <summary>Set when this is several sweeps as one. Its id is then no sweep's, and it has no revisions.</summary>
    public SweepUnion? Union { get; init; }

    /// <summary>The stored sweeps that this stands for, oldest first: itself, unless it is several as one.</summary>
    public IReadOnlyList<SweepOutline> Parts => Union?.Parts ?? [this];

    public bool IsPartial => StoredRuns < PlannedRuns;

    /// <summary>The stored runs of these instances and settings, supposing that each pair of them has as many.</summary>
    public long ExpectedRuns => (long)Math.Round(StoredRuns * ShareChosen);

    /// <summary>The share of the sweep's pairs of instance and setting that this still has.</summary>
    internal double ShareChosen { get; init; } = 1;

    public bool IsNarrowed => ShareChosen < 1;
}

/// <summary>An instance as its sweep names it.</summary>
/// <remarks>Objectives are in whole units, of which <paramref name="Scale"/> make 1.</remarks>
/// <param name="Optimum">Proven, or else declared and not refuted.</param>
/// <param name="WorstStop">The worst objective at which one of its stored runs stopped because it was told to.</param>
/// <param name="WithdrawnBound">A bound that was held to be proven until a checked tree went below it.</param>
public sealed record StoredInstance(
    int Id,
    int ContentId,
    string Name,
    string Group,
    string Attributes,
    int Vertices,
    int Edges,
    long Scale,
    long LowerBound,
    long? BestKnown,
    long? Optimum,
    bool IsProven,
    long? DeclaredOptimum,
    bool DeclaredIsWrong,
    long? WorstStop,
    long? WithdrawnBound = null
)
{
    /// <summary>True when <see cref="IsProven"/> rests on what an imported file claims.</summary>
    public bool ProofIsImported { get; init; }

    /// <summary>The same for <see cref="LowerBound"/>.</summary>
    public bool BoundIsImported { get; init; }

    /// <summary>A bound or optimum that an imported file claimed, and that this database contradicts.</summary>
    public long? RefutedImport { get; init; }

    /// <summary>What errors are measured from. Null until some run has found a tree.</summary>
    public long? Reference => Optimum ?? BestKnown;

    public double? ValueOf(long? units) => (double?)units / Scale;

    public decimal ExactValueOf(long units) => Units.Trim((decimal)units / Scale);
}

/// <summary>A solver with its parameters, as a run or tree refers to it.</summary>
/// <param name="Json">The parameters as stored.</param>
/// <param name="Values">The numbers among them, by key.</param>
public sealed record StoredSetting(int Id, string Solver, string Json, IReadOnlyDictionary<string, decimal> Values)
{
    /// <summary>Stands for the solver of a tree that was exported without its sweep.</summary>
    public const string OtherSweep = "other-sweep";

    /// <summary>The choices among the parameters, by key.</summary>
    public IReadOnlyDictionary<string, string> Choices { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The parameters that depend on the instance, by key.</summary>
    public IReadOnlyDictionary<string, StoredScaledValue> Scaled { get; init; } =
        ReadOnlyDictionary<string, StoredScaledValue>.Empty;

    /// <summary>The state of an outside solver's code. Null for a built-in solver.</summary>
    public string? Revision { get; init; }

    /// <summary>The code that ran, such as "tabu" or "anneal@0123456789ab".</summary>
    public string SolverAtRevision => Revision is null ? Solver : $"{Solver}@{Revision}";

    public IEnumerable<string> Keys => Values.Keys.Concat(Choices.Keys).Concat(Scaled.Keys);
}

/// <summary>Where a run was made.</summary>
public sealed record StoredWorker(string Name, string Host, string Cpu, string Runtime, string ProgramVersion);

/// <summary>A sweep file as it was once submitted.</summary>
public sealed record StoredRevision(string Text, string ProgramVersion, DateTime SubmittedAt);
