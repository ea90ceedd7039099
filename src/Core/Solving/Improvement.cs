namespace CstGrid.Core.Solving;

/// <summary>The moment at which a run found a better tree than any before.</summary>
/// <param name="Iteration">0 for the starting tree.</param>
/// <param name="Seconds">The time spent solving until then.</param>
/// <param name="Objective">The new best value, in whole units.</param>
public readonly record struct Improvement(long Iteration, double Seconds, long Objective);
