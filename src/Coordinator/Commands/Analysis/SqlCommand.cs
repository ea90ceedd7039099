using System.CommandLine;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Results;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class SqlCommand
{
    private static readonly Argument<string> Query = new("query")
    {
        Description =
            "One SELECT, or - to read it from standard input. Start from the views run_results and sweep_summary",
    };
    private static readonly OutputOptions Output = new(TableFormat.Table, TableFormat.Csv, TableFormat.Json);

    public static Command Create()
    {
        var command = new Command("sql", "Run a read-only query on the database")
        {
            Query,
            Output.Format,
            Output.Destination,
        };
        command.SetAction(RunAsync);
        return command.WithConnectionOptions();
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var query = parsed.GetRequiredValue(Query);
        var sql = query == "-" ? await Console.In.ReadToEndAsync(cancellation) : query;
        using var printer = Output.Open(parsed);
        using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
        await UserQuery.RunAsync(database, sql, result => PrintAsync(printer, result, cancellation), cancellation);
        printer.Commit();
        return ExitCode.Done;
    }

    private static async Task PrintAsync(Printer printer, QueryResult result, CancellationToken cancellation)
    {
        if (printer.IsData)
        {
            await printer.ExportAsync(QueryTable.ForExport(result), cancellation);
            return;
        }

        foreach (var page in QueryTable.ForReading(result))
        {
            printer.Show(page);
        }
    }
}
