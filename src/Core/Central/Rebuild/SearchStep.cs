namespace CstGrid.Core.Central.Rebuild;

/// <summary>One iteration of <see cref="RebuildSolver"/>.</summary>
/// <param name="Work">Counted in about the time it takes to follow one pointer.</param>
/// <param name="Gain">How far the best cost fell.</param>
/// <param name="Excess">How far the search now is above its best.</param>
internal readonly record struct SearchStep(long Work, int Gain = 0, int Excess = 0);
