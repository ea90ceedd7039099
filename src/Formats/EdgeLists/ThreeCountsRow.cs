using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>
/// A first row of three whole numbers, which may be a weighted edge, "vertices edges k" or "vertices vertices edges".
/// </summary>
internal sealed class ThreeCountsRow(GraphInput input, SampleRow row, long vertices, long edges, bool isHeldBack)
{
    // Among fewer rows, any edge may happen to have the largest ids.
    private const int EnoughRows = 10;

    /// <summary>Whether the sample speaks for counts, so that the row is not read as an edge.</summary>
    public bool IsHeldBack => isHeldBack;

    /// <param name="isComplete">Whether the head's rows are all that the file has.</param>
    /// <returns>Null if the table starts with no such row.</returns>
    public static ThreeCountsRow? Find(GraphInput input, TableHead head, bool isComplete)
    {
        var row = head.DoubtfulRow(input.Options);
        var numbers = row?.Fields.Select(field => Words.TryWhole(field, out var number) ? number : -1).ToArray();
        if (row is null || numbers is not [> 0, > 0, >= 0])
        {
            return null;
        }

        var vertices = numbers[0];
        var second = numbers[1];
        var third = numbers[2];
        var below = head.Body[1..];
        if (!CountsRow.EndsFit(below, vertices))
        {
            return null;
        }

        var isSquareSize = vertices == second && !(isComplete && second == below.Count);
        var edges = isSquareSize ? third : second;
        var isUnlikeAnEdge = vertices == second || second > vertices + (isComplete ? 0 : 1);
        var isHeldBack = isComplete
            ? edges == below.Count && (isUnlikeAnEdge || below.Count >= EnoughRows)
            : edges >= below.Count && isUnlikeAnEdge;
        return new ThreeCountsRow(input, row, vertices, edges, isHeldBack);
    }

    /// <summary>Checks the guess, once all the rows are read.</summary>
    public void Settle(GraphBuilder graph, VertexIds ids, EdgeTally tally)
    {
        if (isHeldBack && tally.Count == edges && tally.FitsIn(vertices, ids))
        {
            CountsRow.AddCountedVertices(input, ids, vertices);
            input.Notices.Add(
                $"took line {row.Line} for the numbers of vertices and edges: {row.Quoted}; "
                    + "if it is an edge, set --header no"
            );
            return;
        }

        if (isHeldBack)
        {
            AddAsEdge(graph, ids);
        }

        var mayBeCut = edges > vertices + 1 && edges >= tally.Count && tally.Count >= EnoughRows;
        if (isHeldBack || tally.Count == edges + 1 || mayBeCut)
        {
            input.Notices.Add(
                $"took line {row.Line} for an edge: {row.Quoted}; if it counts the vertices and edges, set --header yes"
            );
        }
    }

    private void AddAsEdge(GraphBuilder graph, VertexIds ids)
    {
        // A cost cannot be put back in its place.
        if (input.NeedsCosts)
        {
            throw input.Text.ErrorAt(
                row.Line,
                $"{row.Quoted} may count the vertices and edges, but does not match them; {HeadNotices.HeaderChoice}"
            );
        }

        graph.AddFirst(ids.CodeOf(row[0]), ids.CodeOf(row[1]), Direction.Unstated, row.Line);
    }
}
