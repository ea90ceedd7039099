namespace CstGrid.Core.Solving;

/// <summary>One iteration of an <see cref="IStepwiseSearch"/>.</summary>
/// <param name="Work">Counted in about the time it takes to follow one pointer.</param>
/// <param name="Gain">How far the best cost fell.</param>
/// <param name="Excess">How far the search now is above its best.</param>
internal readonly record struct SearchStep(long Work, long Gain = 0, long Excess = 0);
