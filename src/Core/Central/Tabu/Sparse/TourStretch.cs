namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>The positions from <paramref name="Start"/> to the next stretch's start, which move together.</summary>
/// <param name="Step">What an exchange adds to each of them.</param>
internal readonly record struct TourStretch(int Start, int Step);
