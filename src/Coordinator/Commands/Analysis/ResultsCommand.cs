using System.CommandLine;
using CstGrid.Analysis.Judging;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class ResultsCommand
{
    /// <summary>A table is aligned a page at a time, so that it too streams.</summary>
    public const int RowsPerPage = 1000;

    public static Command Create(SolverCatalog solvers)
    {
        var output = new OutputOptions(OutputFormat.Table, OutputFormat.Csv, OutputFormat.Json, OutputFormat.Parquet);
        var command = SweepOptions.Command(
            "results",
            "Print or export one row for each run of a sweep",
            output.Format,
            output.Path
        );
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var printer = output.Open(parsed);
                return await SweepOptions.ReadAsync(
                    parsed,
                    solvers,
                    selection => PrintAsync(printer, selection, cancellation),
                    cancellation
                );
            }
        );
        return command;
    }

    private static async Task<int> PrintAsync(Printer printer, Selection selection, CancellationToken cancellation)
    {
        if (printer.IsData)
        {
            await printer.ExportAsync(RunTable.ForExport(selection), cancellation);
        }
        else
        {
            foreach (var page in RunTable.ForReading(selection, RowsPerPage))
            {
                printer.Show(page);
            }
        }

        printer.Warn(Caveats.Warnings(selection.Sweep));
        return printer.Finish();
    }
}
