using System.CommandLine;
using CstGrid.Analysis.Judging;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class ResultsCommand
{
    private static readonly OutputOptions Output = new(
        TableFormat.Table,
        TableFormat.Csv,
        TableFormat.Json,
        TableFormat.Parquet
    );

    public static Command Create(SolverCatalog solvers)
    {
        var command = SelectionOptions.NewCommand(
            "results",
            "Print or export one row for each run of a sweep",
            [Output.Format, Output.Destination]
        );
        command.SetAction((parsed, cancellation) => RunAsync(parsed, solvers, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, SolverCatalog solvers, CancellationToken cancellation)
    {
        using var printer = Output.Open(parsed);
        return await SelectionOptions.ReadAsync(
            parsed,
            solvers,
            selection => PrintAsync(printer, selection, cancellation),
            cancellation
        );
    }

    private static async Task<int> PrintAsync(Printer printer, Selection selection, CancellationToken cancellation)
    {
        if (printer.IsData)
        {
            await printer.ExportAsync(RunTable.ForExport(selection), cancellation);
        }
        else
        {
            foreach (var page in RunTable.ForReading(selection))
            {
                printer.Show(page);
            }
        }

        printer.Warn(selection.Warnings);
        printer.Commit();
        return ExitCode.Done;
    }
}
