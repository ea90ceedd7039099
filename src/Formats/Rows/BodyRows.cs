using CstGrid.Formats.Building;

namespace CstGrid.Formats.Rows;

/// <summary>Walks a table's rows from a given line on, past its comments.</summary>
internal sealed class BodyRows(GraphInput input, RowReader row, int firstLine)
{
    private int? _firstLineLikeRow;

    public static string CommentNotice(int line) =>
        $"skipped rows that start with a comment mark, from line {line}; quote an id that starts with #, % or //";

    public bool Next()
    {
        while (row.Next())
        {
            if (row.Line < firstLine)
            {
                continue;
            }

            if (!row.IsComment)
            {
                return true;
            }

            var mayBeId = input.Text.Line.Trim().TrimStart("#%/") is [not ' ', ..];
            if (mayBeId)
            {
                _firstLineLikeRow ??= row.Line;
            }
        }

        return false;
    }

    public void Finish()
    {
        if (_firstLineLikeRow is not null)
        {
            input.Notices.Add(CommentNotice(_firstLineLikeRow.Value));
        }

        input.CheckLastLine();
    }
}
