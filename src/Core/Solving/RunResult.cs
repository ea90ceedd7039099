namespace CstGrid.Core.Solving;

/// <summary>A finished run, whose answer has been checked.</summary>
/// <param name="Tree">The edge numbers of the best spanning forest; null when the run ended before it had one.</param>
/// <param name="Objective">Recomputed from the tree, in whole units; null when there is no tree.</param>
/// <param name="LowerBound">A bound on the optimum that the solver proved on its way, if any.</param>
/// <param name="Iterations">How many the solver did.</param>
/// <param name="Seconds">Time spent solving, less pauses for compiling, garbage collection and other programs.</param>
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
    /// <summary>The last improvement; null when there is no tree.</summary>
    public Improvement? Best => Improvements.Count > 0 ? Improvements[^1] : null;
}
