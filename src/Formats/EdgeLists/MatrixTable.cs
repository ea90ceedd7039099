using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>
/// A square, symmetric table of numbers with zeros down its diagonal would pass for edges between 0 and 1.
/// </summary>
internal static class MatrixTable
{
    private const int FewestRows = 3;
    private const int MostCheckedRows = 30;

    // A table wider than this may have more rows than were sampled, so it need not look square.
    private const int WidestFullySampled = 100;

    public static void Refuse(GraphInput input, TableHead head)
    {
        if (input.Options.EndColumns is null && IsMatrix(head))
        {
            throw input.Text.ErrorAt(
                head.Body[0].Line,
                "the table looks like an adjacency matrix, not a list of edges; "
                    + $"save it as an edge list or Matrix Market file, or, {RowShapes.Override}"
            );
        }
    }

    private static bool IsMatrix(TableHead head)
    {
        var body = head.Body;
        if (body.Count < FewestRows)
        {
            return false;
        }

        var hasRowLabels = body[0].FieldCount == body.Count + 1 || head.Header?[1] == body[0][0];
        var firstColumn = hasRowLabels ? 1 : 0;
        var size = body[0].FieldCount - firstColumn;
        var mayBeSquare = size == body.Count || (size > body.Count && size > WidestFullySampled);
        if (!mayBeSquare)
        {
            return false;
        }

        var corner = Enumerable.Range(0, Math.Min(body.Count, MostCheckedRows)).ToArray();
        return corner.All(row => IsZero(Entry(row, row)) && corner.All(column => IsBitOrMirrored(row, column)));

        string Entry(int row, int column) => body[row][firstColumn + column];

        bool IsBitOrMirrored(int row, int column) =>
            Entry(row, column) is "0" or "1" || Entry(row, column) == Entry(column, row);
    }

    private static bool IsZero(string field) => Words.TryReal(field, out var value) && value == 0;
}
