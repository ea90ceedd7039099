using CstGrid.Formats.Building;

namespace CstGrid.Formats.EdgeLists;

/// <summary>
/// A first row of words that was read as an edge may be column names in any language, if no other row has them.
/// </summary>
internal static class NamesRow
{
    /// <summary>Refuses or points out such a row, once all the rows are read.</summary>
    public static void Check(GraphInput input, TableHead head, VertexIds ids, EdgeTally tally)
    {
        var row = head.DoubtfulRow;
        if (row is null || row.StartsWithNumbers || HasCost(row) || tally.FirstEndsRecur)
        {
            return;
        }

        // Where the other edges do not meet either, an edge on its own is no surprise.
        var otherEdgesMeet = ids.Count < 2 * tally.Count;
        if (otherEdgesMeet && !LooksLikeVertices(row, head.Body.Skip(1)))
        {
            throw input.Text.ErrorAt(
                row.Line,
                $"{row.Quoted} may be a header, since no other row has these names; {TableHead.HeaderChoice}"
            );
        }

        input.Notices.Add(
            $"took line {row.Line} for an edge, though no other row has its names: {row.Quoted}; "
                + "if it is a header, set --header yes"
        );
    }

    private static bool HasCost(SampleRow row) => row.Fields.Skip(2).Any(field => CostParser.LooksNumeric(field));

    // A single letter, or n18 among n3 and n40, is much like the other vertices.
    private static bool LooksLikeVertices(SampleRow row, IEnumerable<SampleRow> below)
    {
        var stems = below.SelectMany(edge => edge.FirstTwo).Select(WithoutDigits);
        return row.FirstTwo.All(name => name.Length == 1 || stems.Contains(WithoutDigits(name)));
    }

    private static string WithoutDigits(string name) => string.Concat(name.Where(letter => !char.IsAsciiDigit(letter)));
}
