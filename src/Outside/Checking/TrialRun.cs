using CstGrid.Outside.Running;
using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Checking;

/// <summary>A run that did not fail, with its first trees.</summary>
internal sealed record TrialRun(IReadOnlyList<CheckedTree> Trees, RunEnding Ending)
{
    public long BestObjective => Trees.Min(tree => tree.Objective);

    /// <summary>Several trees came in one write, so the earlier ones had been waiting in a buffer.</summary>
    public bool HasTreesWrittenTogether => Trees.DistinctBy(tree => tree.Printed.ReadNumber).Count() < Trees.Count;

    /// <summary>Nothing came until the last tenth of a run that was long enough to tell.</summary>
    public bool IsSilentUntilExit =>
        Ending.WallSeconds > 0.3 && Trees[0].Printed.WallSeconds > 0.9 * Ending.WallSeconds;

    /// <summary>Whether the clock may have decided where it ended, be it ours or the program's own.</summary>
    public bool UsedItsTime(double timeLimit) =>
        Ending.Reason != StopReason.Exited || Math.Max(Ending.CpuSeconds, Ending.WallSeconds) > timeLimit / 2;

    /// <summary>How many of the first trees are those of the other run.</summary>
    public int SharedTrees(TrialRun other) =>
        Trees.Zip(other.Trees).TakeWhile(pair => pair.First.Edges.ToHashSet().SetEquals(pair.Second.Edges)).Count();
}
