using CstGrid.Core.Solving;
using CstGrid.Storage.Codecs;

namespace CstGrid.Storage.Tasks;

/// <summary>A run's or an attempt's outcome, ready to store and small enough to hold by the ten thousand.</summary>
public sealed class FinishedRun
{
    private const int LongestError = 3000;

    private FinishedRun(RunKey key, InstanceGoal goal)
    {
        Key = key;
        InstanceId = goal.InstanceId;
        StopAt = goal.StopAt;
    }

    internal RunKey Key { get; }

    internal int InstanceId { get; }

    internal long? StopAt { get; }

    internal string? Error { get; private init; }

    internal long? LowerBound { get; private init; }

    internal long? Iterations { get; private init; }

    internal double? Seconds { get; private init; }

    internal Improvement? Best { get; private init; }

    internal byte[]? Improvements { get; private init; }

    /// <summary>Kept only when it may be the best for this instance and parameter set.</summary>
    internal byte[]? Tree { get; private init; }

    /// <summary>True when it may raise the instance's bound, or refute it.</summary>
    internal bool ChangesBound { get; private init; }

    internal bool WasSkipped { get; private init; }

    /// <summary>True for a failure that might not happen on another try or machine.</summary>
    internal bool IsSolverFault { get; private init; }

    /// <summary>True for a failure that is not stored, since the run has tries left.</summary>
    internal bool IsToBeRetried { get; private init; }

    public static FinishedRun Done(RunKey key, InstanceGoal goal, RunResult result, bool keepTree) =>
        new(key, goal)
        {
            LowerBound = result.LowerBound,
            Iterations = result.Iterations,
            Seconds = ImprovementCodec.Rounded(result.Seconds),
            Best = result.Best is { } best ? best with { Seconds = ImprovementCodec.Rounded(best.Seconds) } : null,
            Improvements = ImprovementCodec.Encode(result.Improvements),
            Tree = keepTree && result.Tree is not null ? TreeCodec.Encode(result.Tree) : null,
            ChangesBound = result.LowerBound > goal.LowerBound || result.Objective < goal.LowerBound,
        };

    /// <summary>An attempt that other work has made needless since it was queued.</summary>
    public static FinishedRun Skipped(RunKey key, InstanceGoal goal) => new(key, goal) { WasSkipped = true };

    /// <summary>A failure that another try would not mend.</summary>
    public static FinishedRun Failed(RunKey key, InstanceGoal goal, string cause) =>
        new(key, goal) { Error = Storable(cause) };

    public static FinishedRun Faulted(RunKey key, InstanceGoal goal, string cause, bool isLastTry) =>
        new(key, goal)
        {
            Error = Storable(cause),
            IsSolverFault = true,
            IsToBeRetried = !isLastTry,
        };

    /// <summary>A checked tree from another database, to offer to <see cref="BestResults"/>.</summary>
    internal static FinishedRun OfTree(int instanceId, int parameterSetId, long seed, long objective, byte[] tree)
    {
        var goal = new InstanceGoal(instanceId, Hash: "", Name: "", LowerBound: 0, StopAt: null, MustWait: false);
        return new FinishedRun(new RunKey(SweepInstanceId: 0, parameterSetId, seed), goal)
        {
            Best = new Improvement(0, 0, objective),
            Tree = tree,
        };
    }

    // PostgreSQL refuses text with a NUL or half a surrogate pair, and a refused result would block its whole task.
    private static string Storable(string cause) =>
        string.Concat(cause.Replace('\0', ' ').EnumerateRunes().Take(LongestError));
}
