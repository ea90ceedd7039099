using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>
/// What an edge list's comments tell: SNAP and KONECT say whether the graph is directed, and SNAP how many edges it
/// has.
/// </summary>
internal sealed partial class TableComments(GraphInput input, TableIds ids, char separator)
{
    private long _declaredEdges;
    private int? _firstLineLikeRow;

    public Direction Direction { get; private set; } = Direction.Unstated;

    /// <summary>Reads the current line.</summary>
    public void Read(bool isAmongEdges)
    {
        var comment = input.Text.Line.Trim();
        if (comment.StartsWith(IsolatedVertexComment.Prefix))
        {
            ids.CodeOf(Unquote(comment[IsolatedVertexComment.Prefix.Length..]));
        }
        else if (_firstLineLikeRow is null && LooksLikeRow(comment, isAmongEdges))
        {
            _firstLineLikeRow = input.Text.Number;
        }
        else if (!isAmongEdges)
        {
            ReadDeclaration(comment);
        }
    }

    public void Finish(int edges)
    {
        // More edges than were declared are not worth a notice.
        if (edges < _declaredEdges)
        {
            input.CheckCount(edges, _declaredEdges, "edges");
        }

        if (_firstLineLikeRow is not null)
        {
            input.Notices.Add(BodyRows.CommentNotice(_firstLineLikeRow.Value));
        }
    }

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> id) =>
        id is ['"', .., '"'] ? id[1..^1].ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : id;

    /// <summary>Whether the comment may be an edge whose first id starts with a comment mark.</summary>
    private bool LooksLikeRow(ReadOnlySpan<char> comment, bool isAmongEdges)
    {
        var afterMark = comment.TrimStart("#%/");
        if (afterMark.StartsWith(' ') || !afterMark.Contains(separator))
        {
            return false;
        }

        // Above the edges, where comments are usual, it takes a second field with the same mark.
        return isAmongEdges || comment[1..].Contains([separator, comment[0]], StringComparison.Ordinal);
    }

    private void ReadDeclaration(ReadOnlySpan<char> comment)
    {
        if (EdgeCount().IsMatch(comment))
        {
            var lastWord = comment[(comment.LastIndexOf(' ') + 1)..];
            if (Words.TryWhole(lastWord, out _declaredEdges))
            {
                input.CheckSize(0, _declaredEdges);
            }
        }
        else if (Directed().IsMatch(comment))
        {
            Direction = Direction.Directed;
        }
    }

    [GeneratedRegex(@"^# Nodes: [0-9]+\s+Edges: [0-9]+$")]
    private static partial Regex EdgeCount();

    [GeneratedRegex(@"^(# Directed |% asym )")]
    private static partial Regex Directed();
}
