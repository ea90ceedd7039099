using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>The signs by which a row at the top of a table shows that it is not an edge.</summary>
internal static class HeaderSigns
{
    private const int MostTitleRows = TableSample.MostTitleRows;

    /// <summary>
    /// Prose has "from" and "to" in it as well, so a comment is a header only if it starts with the ends.
    /// </summary>
    public static SampleRow? FindCommented(TableSample sample) =>
        sample.Comments.FindLast(comment => EndNames.Find(comment.Fields) == (0, 1));

    /// <summary>
    /// The first row, above any that is surely an edge, with the usual or the chosen names for the ends.
    /// </summary>
    public static SampleRow? FindNamingEnds(List<SampleRow> rows, SampleRow? commented, string? endColumns) =>
        rows.Take(MostTitleRows)
            .TakeWhile(row => !row.StartsWithNumbers || row.FieldCount < rows[^1].FieldCount)
            .FirstOrDefault(row => HasChosenEnds(row, endColumns) || NamesEnds(row, rows, commented));

    /// <param name="hasHeader">Whether a header has been found above the row.</param>
    public static bool IsAboveEdges(List<SampleRow> rows, int index, bool hasHeader) =>
        index < Math.Min(rows.Count - 1, MostTitleRows) && StandsApart(rows[index], rows[(index + 1)..], hasHeader);

    /// <summary>Whether a row has all the names that the user gave for the end columns.</summary>
    private static bool HasChosenEnds(SampleRow row, string? endColumns)
    {
        return endColumns is not null && endColumns.Split(',').All(IsNameInRow);

        bool IsNameInRow(string name) =>
            !Words.TryWhole(name.Trim(), out _) && row.Fields.Any(field => CostNames.Key(field) == CostNames.Key(name));
    }

    /// <summary>Whether a row has two of the usual names for the ends, and means them as such.</summary>
    private static bool NamesEnds(SampleRow row, List<SampleRow> rows, SampleRow? commented)
    {
        var ends = EndNames.Find(row.Fields);
        if (ends is null || row.HasAttributes)
        {
            return false;
        }

        var (from, to) = ends.Value;
        if (row.HasNumber && CostNames.Key(row[from]) is not ("source" or "from"))
        {
            return false;
        }

        if (commented is not null && !row.HasSameFields(commented))
        {
            return false;
        }

        // A title such as "Roads from here to there" is wider than the rows below it.
        var below = rows.Where(other => other.Line > row.Line && !other.HasSameFields(row)).ToArray();
        var isWidest = below.Length > 0 && below.All(other => other.FieldCount < row.FieldCount);
        if (isWidest && Math.Abs(to - from) != 1)
        {
            return false;
        }

        // Names such as u and v, or node1 and node2, are vertices if the edges use them too.
        string[] names = [row[from], row[to]];
        var usedNames = names.Count(name => below.Any(other => other.Fields.Contains(name)));
        var namesCost = row.Fields.Any(field => CostNames.Key(field) is "weight" or "lower");
        return usedNames == 0 || namesCost || (usedNames == 1 && Words.Same(row[from], "source"));
    }

    /// <summary>Whether a row is unlike the edges below it, as titles, units and unknown headers are.</summary>
    /// <param name="below">At least one row.</param>
    private static bool StandsApart(SampleRow row, List<SampleRow> below, bool hasHeader)
    {
        // More title rows may follow this one, so the later half shows best what edges look like.
        var edges = below[Math.Min(below.Count / 2, MostTitleRows)..];
        var startsWithUnnamedColumn = !hasHeader && row[0] == "" && row.FieldCount > 2;
        if (row.FieldCount < 2 || startsWithUnnamedColumn)
        {
            var mayBeBrokenEdge = hasHeader && row.IsNumeric(0);
            return !mayBeBrokenEdge && edges.Any(edge => edge.FieldCount > 1);
        }

        if (row.StartsWithNumbers)
        {
            return NumbersColumns(row) && below.All(StartsWithNames);
        }

        var width = edges[0].FieldCount;
        var likelyEdges = edges.Concat(below.Where(edge => edge.FieldCount == width));
        if (row.HasAttributes || SharesVertex(row, likelyEdges))
        {
            return false;
        }

        if (edges[0].HasAttributes)
        {
            return true;
        }

        if (hasHeader)
        {
            return !row.HasNumber && HasTextAboveNumbers(row, edges);
        }

        var edgesAgreeOnWidth = edges.Count > 1 && edges.All(edge => edge.FieldCount == width);
        return (edgesAgreeOnWidth && row.FieldCount != width) || HasTextAboveNumbers(row, edges);
    }

    // pandas calls unnamed columns 0, 1, 2.
    private static bool NumbersColumns(SampleRow row) =>
        row.Fields.Index().All(field => field.Item == $"{field.Index}");

    private static bool StartsWithNames(SampleRow row) => row[0] != "" && !row.IsNumeric(0) && !row.IsNumeric(1);

    private static bool SharesVertex(SampleRow row, IEnumerable<SampleRow> edges)
    {
        var names = row.FirstTwo.Where(field => !CostParser.LooksNumeric(field)).ToArray();
        return edges.Any(edge => edge.FirstTwo.Any(names.Contains) && !edge.HasSameFields(row));
    }

    private static bool HasTextAboveNumbers(SampleRow row, List<SampleRow> edges)
    {
        var columns = Enumerable.Range(0, edges[0].FieldCount);
        return columns.Any(column => IsText(row[column]) && edges.All(edge => edge.IsNumeric(column)));
    }

    private static bool IsText(string field) =>
        field != "" && !CostParser.LooksNumeric(field) && !IsMissingValue(field);

    private static bool IsMissingValue(string field) =>
        CostNames.Key(field) is "na" or "nan" or "null" or "none" or "inf" or "infinity";
}
