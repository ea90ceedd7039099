using CstGrid.Core.Solving;
using CstGrid.Storage.Codecs;

namespace CstGrid.Storage.Tasks;

/// <summary>A run's outcome, ready to store and small enough to hold by the ten thousand.</summary>
public sealed class FinishedRun
{
    private const int LongestError = 1000;

    private FinishedRun(RunKey key, int instanceId)
    {
        Key = key;
        InstanceId = instanceId;
    }

    internal RunKey Key { get; }

    internal int InstanceId { get; }

    internal string? Error { get; private init; }

    internal long? LowerBound { get; private init; }

    internal long? Iterations { get; private init; }

    internal double? Seconds { get; private init; }

    internal Improvement? Best { get; private init; }

    internal byte[]? Improvements { get; private init; }

    /// <summary>Kept only when it may be the best for this instance and parameter set.</summary>
    internal byte[]? Tree { get; private init; }

    /// <summary>True when <see cref="LowerBound"/> may be above the instance's.</summary>
    internal bool RaisesBound { get; private init; }

    public static FinishedRun Done(RunKey key, InstanceGoal goal, RunResult result, bool keepTree) =>
        new(key, goal.InstanceId)
        {
            LowerBound = result.LowerBound,
            Iterations = result.Iterations,
            Seconds = ImprovementCodec.Rounded(result.Seconds),
            Best = result.Best is { } best ? best with { Seconds = ImprovementCodec.Rounded(best.Seconds) } : null,
            Improvements = ImprovementCodec.Encode(result.Improvements),
            Tree = keepTree && result.Tree is not null ? TreeCodec.Encode(result.Tree) : null,
            RaisesBound = result.LowerBound > goal.LowerBound,
        };

    // PostgreSQL refuses text with a NUL or half a surrogate pair, and a refused result would block its whole task.
    public static FinishedRun Failed(RunKey key, InstanceGoal goal, string cause) =>
        new(key, goal.InstanceId)
        {
            Error = string.Concat(cause.Replace('\0', ' ').EnumerateRunes().Take(LongestError)),
        };
}
