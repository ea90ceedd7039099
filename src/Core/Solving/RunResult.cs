namespace CstGrid.Core.Solving;

public readonly record struct Improvement(long Iteration, double Seconds, long Objective);

/// <param name="Objective">Recomputed from the tree; null when there is no tree.</param>
/// <param name="Improvements">Strictly falling, and ending at the objective.</param>
public sealed record RunResult(
    int[]? Tree,
    long? Objective,
    long? LowerBound,
    long Iterations,
    double Seconds,
    IReadOnlyList<Improvement> Improvements
)
{
    public Improvement? Best => Improvements.Count > 0 ? Improvements[^1] : null;
}
