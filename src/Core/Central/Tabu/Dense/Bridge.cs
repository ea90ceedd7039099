namespace CstGrid.Core.Central.Tabu.Dense;

/// <summary>A bridge of the cotree, with a cut that no other cotree edge crosses.</summary>
/// <param name="Side">The vertices on one side of the bridge, together with any whole components.</param>
/// <param name="Spanning">The tree's slots with one end in <paramref name="Side"/>.</param>
internal record struct Bridge(int Edge, int From, int To, Bits Side, Bits Spanning);
