namespace CstGrid.Storage.Results;

/// <summary>How several sweeps were made one.</summary>
/// <param name="Parts">Each as it is alone, oldest first.</param>
/// <param name="Members">For each of the union's instances, by id, the parts' instances that it stands for.</param>
/// <param name="Cpus">For each part, by id, the CPUs of its runs. Empty if the database knows only one.</param>
public sealed record SweepUnion(
    IReadOnlyList<SweepOutline> Parts,
    IReadOnlyDictionary<int, UnionMember[]> Members,
    ILookup<int, string> Cpus
)
{
    /// <summary>The runs that several parts have, by the ids of their instance and setting.</summary>
    public IReadOnlyDictionary<(int Instance, int Setting), SharedRuns> Shared { get; init; } =
        new Dictionary<(int, int), SharedRuns>();
}

/// <summary>An instance as one of several sweeps has it.</summary>
/// <param name="StopAt">The objective at which that sweep tells its runs to stop, if any.</param>
public sealed record UnionMember(SweepOutline Sweep, StoredInstance Instance, long? StopAt);

/// <param name="Count">The runs that are stored in several sweeps.</param>
/// <param name="Disagreeing">Those with different objectives, although neither failed nor was stopped too soon.</param>
public readonly record struct SharedRuns(long Count, long Disagreeing);
