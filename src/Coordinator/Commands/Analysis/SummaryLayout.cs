using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;

namespace CstGrid.Coordinator.Commands.Analysis;

/// <summary>Lays a summary out for reading, within the width of the terminal.</summary>
internal static class SummaryLayout
{
    /// <param name="tables">The figures of each table.</param>
    public static void Print(Printer printer, Summary summary, params IReadOnlyList<IReadOnlyList<Measure>> tables)
    {
        printer.Say(summary.Heading, summary.Judged.Dimensions.Constants());
        foreach (var measures in summary.Groups.Count > 0 ? tables : [])
        {
            var table = summary.ToDisplay(measures);
            if (printer.Format == OutputFormat.Table)
            {
                printer.Show(Fitted(summary, measures, table, printer.Width));
            }
            else
            {
                printer.Show(table);
            }
        }

        printer.Say(summary.Notes(tables.SelectMany(measures => measures)));
        printer.Warn(Caveats.Warnings(summary.Judged.Sweep));
    }

    // Each step gives up a little neatness for width. No step drops a figure.
    private static TextTable Fitted(Summary summary, IReadOnlyList<Measure> measures, DisplayTable table, int width)
    {
        var keys = summary.ShownKeys;
        var leading = keys.TakeWhile(key => key.OfInstance).Count();
        var sizes = measures
            .Index()
            .Where(entry => entry.Item.Name is "vertices" or "edges")
            .Select(entry => keys.Count + entry.Index);
        int[] heads =
            leading > 0 && keys.Skip(leading).All(key => !key.OfInstance)
                ? [.. Enumerable.Range(0, leading), .. sizes]
                : [];
        int[] innerKeys = [.. Enumerable.Range(0, keys.Count).Except(heads)];
        return Printer.Layout(table) is var plain && plain.Width <= width ? plain
            : Sectioned(table, heads, []) is var sectioned && (sectioned.Width <= width || innerKeys.Length < 2)
                ? sectioned
            : Sectioned(table, heads, innerKeys);
    }

    /// <param name="heads">Columns that move to a line above the rows that share them.</param>
    /// <param name="merged">Columns that become one, which can wrap.</param>
    private static TextTable Sectioned(DisplayTable table, int[] heads, int[] merged)
    {
        int[] kept = [.. Enumerable.Range(0, table.Columns.Count).Except(heads).Except(merged)];
        var columns = kept.Select(column => new TextColumn(
            table.Columns[column].Heading,
            table.Columns[column].IsNumeric
        ));
        var text = new TextTable([.. merged.Length > 0 ? columns.Prepend(new TextColumn("setting")) : columns]);
        var section = "";
        foreach (var row in table.Rows)
        {
            if (Spell(row, heads) is var title && title != section)
            {
                text.AddSection(section = title);
            }

            var cells = kept.Select(column => row[column]);
            text.Add(merged.Length > 0 ? cells.Prepend(Spell(row, merged)) : cells);
        }

        return text;

        string Spell(string[] row, int[] some) =>
            string.Join(
                ' ',
                some.Where(column => row[column] != Readable.Missing)
                    .Select(column =>
                        table.Columns[column].IsNumeric
                            ? $"{table.Columns[column].OneLineHeading}={row[column]}"
                            : row[column]
                    )
            );
    }
}
