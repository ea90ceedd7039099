using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>The banner and the size line of a Matrix Market file.</summary>
internal sealed partial class MatrixMarketHeader
{
    /// <summary>Reads the banner, which is the current line, and the size line after it.</summary>
    public MatrixMarketHeader(GraphInput input)
    {
        var text = input.Text;
        var banner = Banner().Match(text.Line.ToString().ToLowerInvariant());
        if (!banner.Success)
        {
            const string Example = "%%MatrixMarket matrix coordinate real general";
            throw text.Error($"expected a line such as '{Example}', found {Phrase.Quote(text.Line)}");
        }

        IsArray = banner.Groups["layout"].Value == "array";
        Field = banner.Groups["field"].Value;
        Symmetry = banner.Groups["symmetry"].Value;
        if (!text.NextContent("%"))
        {
            throw text.Truncated("before the matrix's size");
        }

        var size = new Words(text);
        Rows = size.Whole("the number of rows");
        Columns = size.Whole("the number of columns");
        input.CheckSize(Math.Max(Rows, Columns), 0);
        Entries = IsArray ? ArrayLength() : size.Whole("the number of entries");
        if (!IsSquare && !IsGeneral)
        {
            throw text.Error($"a {Symmetry} matrix must be square");
        }
    }

    /// <summary>Whether the file lists every value in turn, instead of entries with their row and column.</summary>
    public bool IsArray { get; }

    /// <summary>The kind of the values, such as "real", "complex" or "pattern".</summary>
    public string Field { get; }

    public string Symmetry { get; }

    public long Rows { get; }

    public long Columns { get; }

    public long Entries { get; }

    public bool IsSquare => Rows == Columns;

    public bool IsGeneral => Symmetry == "general";

    /// <summary>An array runs down its columns, and holds only the lower triangle of a symmetric matrix.</summary>
    public long FirstRowOf(long column) =>
        Symmetry switch
        {
            "general" => 1,
            "skew-symmetric" => column + 1,
            _ => column,
        };

    private long ArrayLength() =>
        Symmetry switch
        {
            "general" => Rows * Columns,
            "skew-symmetric" => Rows * (Rows - 1) / 2,
            _ => Rows * (Rows + 1) / 2,
        };

    [GeneratedRegex(
        @"matrixmarket\s+matrix\s+(?<layout>coordinate|array)"
            + @"\s+(?<field>real|double|integer|unsigned-integer|complex|pattern)"
            + @"\s+(?<symmetry>general|symmetric|skew-symmetric|hermitian)\b"
    )]
    private static partial Regex Banner();
}
