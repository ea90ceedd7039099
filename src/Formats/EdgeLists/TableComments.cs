using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;
using CstGrid.Formats.Writers;

namespace CstGrid.Formats.EdgeLists;

/// <summary>What an edge list's comments tell: SNAP and KONECT say whether the graph is directed, and SNAP how many edges it has.</summary>
internal sealed partial class TableComments(GraphInput input, TableIds ids, char separator)
{
    private long _declaredEdges;
    private int _firstLikeRow;

    public Direction Direction { get; private set; } = Direction.Unstated;

    /// <summary>Reads the current line.</summary>
    public void Read(bool isAmongEdges)
    {
        var comment = input.Text.Line.Trim();
        if (comment.StartsWith(EdgeListWriter.IsolatedMark))
        {
            var id = comment[EdgeListWriter.IsolatedMark.Length..];
            ids.CodeOf(
                id is ['"', .. var quoted, '"'] ? quoted.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : id
            );
        }
        else if (
            _firstLikeRow == 0
            && comment.TrimStart("#%/") is [not ' ', ..] and var rest
            && rest.Contains(separator)
            && (isAmongEdges || comment[1..].Contains([separator, comment[0]], StringComparison.Ordinal))
        )
        {
            _firstLikeRow = input.Text.Number;
        }
        else if (
            !isAmongEdges
            && EdgeCount().IsMatch(comment)
            && Words.TryWhole(comment[(comment.LastIndexOf(' ') + 1)..], out _declaredEdges)
        )
        {
            input.CheckSize(0, _declaredEdges);
        }
        else if (!isAmongEdges && Directed().IsMatch(comment))
        {
            Direction = Direction.Directed;
        }
        else if (!isAmongEdges && comment.StartsWith("% bip "))
        {
            input.Notices.Add(
                "the file says that it is bipartite; an id that occurs in both columns was read as one vertex"
            );
        }
    }

    public void Finish(int edges)
    {
        input.CheckCount(Math.Min(edges, _declaredEdges), _declaredEdges, "edges");
        if (_firstLikeRow > 0)
        {
            input.Notices.Add(
                $"skipped rows that start with a comment mark, from line {_firstLikeRow}; quote an id that starts with #, % or //"
            );
        }
    }

    [GeneratedRegex(@"^# Nodes: \d+\s+Edges: \d+$")]
    private static partial Regex EdgeCount();

    [GeneratedRegex(@"^(# Directed |% asym )")]
    private static partial Regex Directed();
}
