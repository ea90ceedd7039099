namespace CstGrid.Core.Solving;

/// <summary>A solver's answer, before it is checked.</summary>
/// <param name="Tree">Edge numbers; null when the solver stopped before it had a tree.</param>
/// <param name="Iterations">How many it did.</param>
/// <param name="LowerBound">A proven bound on the optimum. A tree that reaches it is optimal.</param>
public sealed record Solution(int[]? Tree, long Iterations, long? LowerBound = null)
{
    /// <summary>The run's length, from a solver that keeps its own time.</summary>
    public double? Seconds { get; init; }
}
