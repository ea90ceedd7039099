using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>The first rows of a table, from which its layout is worked out.</summary>
internal sealed class TableSample
{
    private const int MostRows = 300;
    private const int LongestCommentedHeader = 1000;

    public TableSample(Sample sample, char separator)
    {
        using var text = sample.Open();
        var row = new RowReader(text, separator);
        try
        {
            while (Rows.Count < MostRows && row.Next())
            {
                if (row.IsComment && Rows.Count == 0)
                {
                    NoteComment(row, text.Line.TrimStart("#%/ \t"));
                }
                else if (!row.IsComment && Separators.Announced(text.Line) is null)
                {
                    Rows.Add(new SampleRow(row.Line, row.Fields(), row.StartsQuoted, row.Attributes is not null));
                }
            }
        }
        catch (InputException) when (Rows.Count > 0 && !sample.IsWholeFile)
        {
            // The sample may end inside a quoted field. A real fault is met again in the file itself.
        }
    }

    public List<SampleRow> Rows { get; } = [];

    /// <summary>The last comment above the rows that names the columns.</summary>
    public SampleRow? CommentedHeader { get; private set; }

    private void NoteComment(RowReader row, ReadOnlySpan<char> comment)
    {
        if (comment.Length >= LongestCommentedHeader || comment.ContainsAny('"', '{'))
        {
            return;
        }

        row.Split(comment);
        var fields = row.Fields();

        // Prose has "from" and "to" in it as well, so a comment names the columns only if it starts with the ends.
        if (EndNames.Find(fields) == (0, 1))
        {
            CommentedHeader = new SampleRow(row.Line, fields, StartsQuoted: false, HasAttributes: false);
        }
    }
}
