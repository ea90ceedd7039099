namespace CstGrid.Core.Central.Tabu.Sparse;

internal enum CotreeRole : byte
{
    /// <summary>In the cotree, but not needed to span it.</summary>
    NonForest,

    /// <summary>In the cotree's spanning forest.</summary>
    Forest,

    /// <summary>In the search tree.</summary>
    Absent,
}
