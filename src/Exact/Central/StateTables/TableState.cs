namespace CstGrid.Exact.Central.StateTables;

/// <summary>One row of a <see cref="StateTable"/>.</summary>
/// <param name="Tree">The number of its partition of the tree side's boundary.</param>
/// <param name="Cotree">The number of its partition of the cotree side's boundary.</param>
internal readonly record struct TableState(int Tree, int Cotree, int Cost);
