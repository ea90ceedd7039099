using CstGrid.Analysis.Summaries;

namespace CstGrid.Coordinator.Commands.Analysis;

/// <summary>Lays a summary out for reading, within the width of the terminal.</summary>
internal static class SummaryLayout
{
    /// <param name="tables">The figures of each table.</param>
    public static void Print(Printer printer, Summary summary, params IReadOnlyList<IReadOnlyList<Measure>> tables)
    {
        printer.Say(summary.Heading, summary.Constants);
        if (!summary.IsEmpty)
        {
            foreach (var measures in tables)
            {
                PrintTable(printer, summary, measures);
            }
        }

        printer.Say(summary.Notes(tables.SelectMany(measures => measures)));
        printer.Warn(summary.Warnings);
    }

    private static void PrintTable(Printer printer, Summary summary, IReadOnlyList<Measure> measures)
    {
        var table = summary.ToDisplay(measures);
        if (printer.Format == TableFormat.Table)
        {
            printer.Show(
                TableLayout.Fitted(table, summary.KeyColumns(), summary.SectionColumns(measures), printer.Width)
            );
        }
        else
        {
            printer.Show(table);
        }
    }
}
