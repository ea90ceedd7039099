namespace CstGrid.Formats.Matrices;

/// <summary>What a matrix's entry says about its row and column.</summary>
internal enum Cell
{
    /// <summary>No edge, spelled as a number.</summary>
    Zero,

    /// <summary>No edge, spelled as nothing, a dash, NA or FALSE.</summary>
    Missing,

    /// <summary>No edge, as matrices of distances spell it.</summary>
    Infinite,

    /// <summary>An edge without a weight, spelled as TRUE or a cross.</summary>
    Tick,

    Weight,

    /// <summary>Not an entry.</summary>
    Text,
}
