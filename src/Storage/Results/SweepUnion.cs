using CstGrid.Storage.Codecs;

namespace CstGrid.Storage.Results;

/// <summary>How several sweeps were made one.</summary>
/// <param name="Parts">Each as it is alone, oldest first.</param>
/// <param name="Members">For each of the union's instances, by id, the parts' instances that it stands for.</param>
public sealed record SweepUnion(IReadOnlyList<SweepOutline> Parts, IReadOnlyDictionary<int, UnionMember[]> Members)
{
    /// <summary>The runs that several parts have, by the ids of their instance and setting.</summary>
    public IReadOnlyDictionary<(int Instance, int Setting), SharedRuns> Shared { get; init; } =
        new Dictionary<(int, int), SharedRuns>();

    /// <summary>The runs that no sweep has stored soundly and that one has yet to do, so that no copy counts.</summary>
    internal HashSet<RunKey> BeingRedone { get; init; } = [];
}

/// <summary>An instance as one of several sweeps has it.</summary>
/// <param name="StopAt">The objective at which that sweep tells its runs to stop, if any.</param>
public sealed record UnionMember(SweepOutline Sweep, StoredInstance Instance, long? StopAt)
{
    /// <summary>A number that it shares with all that are the same to a solver, matched or not.</summary>
    public int Content { get; init; } = Instance.ContentId;
}

/// <param name="Count">The runs that are stored in several sweeps.</param>
/// <param name="Disagreeing">Those with different objectives, although neither failed nor was stopped too soon.</param>
public readonly record struct SharedRuns(long Count, long Disagreeing);
