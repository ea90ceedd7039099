using System.CommandLine;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Results;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class SqlCommand
{
    public static Command Create()
    {
        var query = new Argument<string>("query")
        {
            Description =
                "One SELECT, or - to read it from standard input. Start from the views run_results and sweep_summary",
        };
        var output = new OutputOptions(OutputFormat.Table, OutputFormat.Csv, OutputFormat.Json);
        var command = new Command("sql", "Run a read-only query on the database")
        {
            query,
            output.Format,
            output.Path,
        }.WithConnectionOptions();
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var sql = parsed.GetRequiredValue(query) is not "-" and var text
                    ? text
                    : await Console.In.ReadToEndAsync(cancellation);
                using var printer = output.Open(parsed);
                using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
                await UserQuery.RunAsync(
                    database,
                    sql,
                    result => PrintAsync(printer, result, cancellation),
                    cancellation
                );
                return printer.Finish();
            }
        );
        return command;
    }

    private static async Task PrintAsync(Printer printer, QueryResult result, CancellationToken cancellation)
    {
        if (printer.IsData)
        {
            await printer.ExportAsync(
                new Table(
                    [.. Distinguished(result.Columns).Select(name => new Column(name, ColumnType.Text))],
                    result.Rows
                ),
                cancellation
            );
            return;
        }

        foreach (var page in result.Rows.Chunk(ResultsCommand.RowsPerPage).DefaultIfEmpty([]))
        {
            var columns = result.Columns.Select(
                (name, column) => new DisplayColumn(name, page.All(row => row[column] is null or long or double))
            );
            printer.Show(
                new DisplayTable(
                    [.. columns],
                    [.. page.Select(row => row.Select(cell => Readable.Exact(cell ?? Readable.Missing)).ToArray())]
                )
            );
        }
    }

    // Readers of JSON keep only one of two equal keys.
    private static IEnumerable<string> Distinguished(IEnumerable<string> names)
    {
        HashSet<string> taken = [];
        return names.Select(name =>
            Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? name : $"{name}_{copy}").First(taken.Add)
        );
    }
}
