using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Rows;

/// <summary>The first rows of a table, from which its layout is worked out.</summary>
internal sealed class TableSample
{
    /// <summary>The most rows that may stand above the data.</summary>
    public const int MostTitleRows = 20;

    private const int MostRows = 300;
    private const int LongestKeptComment = 1000;

    public TableSample(Sample sample, char separator)
    {
        Separator = separator;
        using var text = sample.Open();
        var row = new RowReader(text, separator, RowReader.AnyWidth);
        try
        {
            while (Rows.Count < MostRows && row.Next())
            {
                Keep(row, text.Line);
            }
        }
        catch (InputException) when (Rows.Count > 0 && !sample.IsWholeFile)
        {
            // The sample may end inside a quoted field. A real fault is met again in the file itself.
        }

        IsComplete = sample.IsWholeFile && Rows.Count < MostRows;
        StopsInMidLine = IsComplete && text.LacksLineEnd;
    }

    public char Separator { get; }

    public List<SampleRow> Rows { get; } = [];

    /// <summary>The comments above the rows, split like rows after their marks.</summary>
    public List<SampleRow> Comments { get; } = [];

    /// <summary>Whether the file has no more rows than these.</summary>
    public bool IsComplete { get; }

    public bool StopsInMidLine { get; }

    /// <summary>The line of the first row, or of the second.</summary>
    public int FirstLine(bool skipsHeader)
    {
        if (Rows.Count == 0)
        {
            return 0;
        }

        return skipsHeader ? Rows[0].Line + 1 : Rows[0].Line;
    }

    public bool HasComment(string start) =>
        Comments.Exists(comment => comment.Text.StartsWith(start, StringComparison.Ordinal));

    private void Keep(RowReader row, ReadOnlySpan<char> line)
    {
        if (!row.IsComment && Separators.Announced(line) is null)
        {
            Rows.Add(SampleRow.Of(row, line));
        }
        else if (row.IsComment && Rows.Count == 0 && line.Length < LongestKeptComment && !line.ContainsAny('"', '{'))
        {
            row.Split(line.TrimStart("#%/ \t"));
            Comments.Add(SampleRow.Of(row, line));
        }
    }
}
