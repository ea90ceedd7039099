namespace CstGrid.Formats.Matrices;

/// <summary>How many entries a matrix's rows have.</summary>
internal enum MatrixShape
{
    /// <summary>Each row has one for each column, if only an empty one.</summary>
    Full,

    /// <summary>Each row has one more than the last, and starts in the first column.</summary>
    Lower,

    /// <summary>Each row has one fewer than the last, and ends in the last column.</summary>
    Upper,
}
