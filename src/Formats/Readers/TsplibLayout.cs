namespace CstGrid.Formats.Readers;

/// <summary>
/// The parts of a weight matrix that a TSPLIB file lists, row by row. A triangle by columns is the other triangle by
/// rows.
/// </summary>
internal sealed record TsplibLayout(bool Below, bool Diagonal, bool Above)
{
    public static TsplibLayout? For(string format) =>
        format switch
        {
            "FULL_MATRIX" => new(Below: true, Diagonal: true, Above: true),
            "UPPER_ROW" or "LOWER_COL" => new(Below: false, Diagonal: false, Above: true),
            "LOWER_ROW" or "UPPER_COL" => new(Below: true, Diagonal: false, Above: false),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => new(Below: false, Diagonal: true, Above: true),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => new(Below: true, Diagonal: true, Above: false),
            _ => null,
        };

    /// <summary>The row's first column.</summary>
    public int Start(int row)
    {
        if (Below)
        {
            return 0;
        }

        return Diagonal ? row : row + 1;
    }

    /// <summary>One past the row's last column.</summary>
    public int End(int row, int size)
    {
        if (Above)
        {
            return size;
        }

        return Diagonal ? row + 1 : row;
    }
}
