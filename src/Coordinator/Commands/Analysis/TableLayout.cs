using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;

namespace CstGrid.Coordinator.Commands.Analysis;

/// <summary>Lays a table out for the terminal.</summary>
internal static class TableLayout
{
    public static TextTable Plain(DisplayTable table)
    {
        var text = new TextTable([.. table.Columns.Select(ToTextColumn)]);
        foreach (var row in table.Rows)
        {
            text.Add(row);
        }

        return text;
    }

    /// <summary>Each step gives up a little neatness for width. No step drops a figure.</summary>
    /// <param name="keys">Columns that say what a row is about.</param>
    /// <param name="heads">Columns that may move to a line above the rows that share them.</param>
    public static TextTable Fitted(DisplayTable table, IEnumerable<int> keys, int[] heads, int width)
    {
        var plain = Plain(table);
        if (plain.Width <= width)
        {
            return plain;
        }

        var sectioned = Sectioned(table, heads, merged: []);
        int[] innerKeys = [.. keys.Except(heads)];
        if (sectioned.Width <= width || innerKeys.Length < 2)
        {
            return sectioned;
        }

        return Sectioned(table, heads, merged: innerKeys);
    }

    /// <param name="merged">Columns that become one, which can wrap.</param>
    private static TextTable Sectioned(DisplayTable table, int[] heads, int[] merged)
    {
        int[] kept = [.. Enumerable.Range(0, table.Columns.Count).Except(heads).Except(merged)];
        var columns = kept.Select(column => ToTextColumn(table.Columns[column]));
        if (merged.Length > 0)
        {
            columns = columns.Prepend(new TextColumn("setting"));
        }

        var text = new TextTable([.. columns]);
        var section = "";
        foreach (var row in table.Rows)
        {
            var title = Joined(table, row, heads);
            if (title != section)
            {
                section = title;
                text.AddSection(title);
            }

            var cells = kept.Select(column => row[column]);
            if (merged.Length > 0)
            {
                cells = cells.Prepend(Joined(table, row, merged));
            }

            text.Add(cells);
        }

        return text;
    }

    /// <summary>Several cells as one. A number or a choice keeps its heading, as in "n=40".</summary>
    private static string Joined(DisplayTable table, string[] row, int[] positions)
    {
        List<string> words = [];
        foreach (var position in positions.Where(position => row[position] != Readable.Missing))
        {
            var column = table.Columns[position];
            var needsHeading = column.IsNumeric || column.IsParameter;
            words.Add(needsHeading ? $"{column.OneLineHeading}={row[position]}" : row[position]);
        }

        return string.Join(' ', words);
    }

    private static TextColumn ToTextColumn(DisplayColumn column) => new(column.Heading, column.IsNumeric);
}
