using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Rows;

/// <summary>One of a table's first rows, kept to work out its layout.</summary>
/// <param name="Text">Its line as written.</param>
/// <param name="Fields">Up to the last that is not empty.</param>
/// <param name="Width">The number of fields, empty ones included.</param>
internal sealed record SampleRow(
    int Line,
    string Text,
    string[] Fields,
    int Width,
    bool StartsQuoted,
    bool HasAttributes
)
{
    /// <summary>Empty for a column that the row does not have.</summary>
    public string this[int column] => column < Fields.Length ? Fields[column] : "";

    public int FieldCount => Fields.Length;

    /// <summary>The fields that hold an edge's ends, unless a header or the user says otherwise.</summary>
    public IEnumerable<string> FirstTwo => Fields.Take(2);

    public bool StartsWithNumbers => IsNumeric(0) && IsNumeric(1);

    public bool HasNumber => Fields.Any(value => CostParser.LooksNumeric(value));

    public string Quoted => Phrase.Quote(string.Join(' ', Fields));

    public static SampleRow Of(RowReader row, ReadOnlySpan<char> line) =>
        new(row.Line, line.ToString(), row.Fields(), row.Width, row.StartsQuoted, row.Attributes is not null);

    public bool IsNumeric(int column) => CostParser.LooksNumeric(this[column]);

    public bool HasSameFields(SampleRow other) => Fields.SequenceEqual(other.Fields);
}
