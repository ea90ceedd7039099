using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>The signs by which a row at the top of a table shows that it is not an edge.</summary>
internal static class HeaderSigns
{
    /// <summary>The most rows that may stand above the edges.</summary>
    public const int MostTitleRows = 20;

    /// <summary>Whether a row has all the names that the user gave for the end columns.</summary>
    public static bool HasChosenEnds(SampleRow row, string? endColumns)
    {
        return endColumns is not null && endColumns.Split(',').All(IsNameInRow);

        bool IsNameInRow(string name) =>
            !Words.TryWhole(name.Trim(), out _) && row.Fields.Any(field => CostNames.Key(field) == CostNames.Key(name));
    }

    /// <summary>Whether a row has two of the usual names for the ends, and means them as such.</summary>
    public static bool NamesEnds(SampleRow row, TableSample sample)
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

        if (sample.CommentedHeader is not null && !row.HasSameFields(sample.CommentedHeader))
        {
            return false;
        }

        // A title such as "Roads from here to there" is wider than the rows below it.
        var below = sample.Rows.Where(other => other.Line > row.Line && !other.HasSameFields(row)).ToArray();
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
    /// <param name="hasHeader">Whether a header has been found above the row.</param>
    public static bool StandsApart(SampleRow row, List<SampleRow> below, bool hasHeader)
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

    /// <summary>Whether a row that was taken for an edge names the ends, or is words set off by a blank line.</summary>
    public static bool MayBeHeader(SampleRow row, List<SampleRow> below)
    {
        if (EndNames.Find(row.Fields) is not null)
        {
            return true;
        }

        if (row.StartsWithNumbers || below.Count < 2)
        {
            return false;
        }

        var isSetOff = below[0].Line > row.Line + 1 && below[1].Line == below[0].Line + 1;
        return isSetOff && !row.FirstTwo.All(name => below.Any(edge => edge.Fields.Contains(name)));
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
