using System.Text;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Reports;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Dashboard.Pages;
using CstGrid.Dashboard.Reading;
using CstGrid.Formats;
using CstGrid.Storage.Results;
using Microsoft.AspNetCore.Http;

namespace CstGrid.Dashboard.Web;

/// <summary>Tables, trees and whole reports as files, each read afresh.</summary>
/// <param name="turns">Has a place for each read that may run at once.</param>
internal sealed class Downloads(DatabaseLink database, SemaphoreSlim turns)
{
    private const int MostAtOnce = 4;

    // Some gigabytes of temporary file, and some of the ten minutes that a read may take.
    private const long MostRuns = 10_000_000;

    private int _underWay;

    public static bool Has(string page) => page is "table" or "tree" or "report";

    /// <exception cref="InputException">The address is wrong.</exception>
    public async Task SendAsync(HttpContext context, PageAddress address, string sweep)
    {
        try
        {
            if (Interlocked.Increment(ref _underWay) > MostAtOnce)
            {
                await context.RefuseAsync(
                    StatusCodes.Status503ServiceUnavailable,
                    "too many downloads are under way; try again"
                );
                return;
            }

            // By way of a file, so that a slow browser keeps no transaction open, and a failure is no half of a table.
            await using var file = TemporaryFile();
            var (subject, extension) = await WriteInTurnAsync(file, address, sweep, context.RequestAborted);
            context.NameFile($"{sweep}-{subject}", extension);
            context.Response.ContentType = "application/octet-stream";
            context.Response.ContentLength = file.Length;
            file.Position = 0;
            await file.CopyToAsync(context.Response.Body, context.RequestAborted);
        }
        finally
        {
            Interlocked.Decrement(ref _underWay);
        }
    }

    private static FileStream TemporaryFile() =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );

    private async Task<(string Subject, string Extension)> WriteInTurnAsync(
        Stream file,
        PageAddress address,
        string sweep,
        CancellationToken cancellation
    )
    {
        await turns.WaitAsync(cancellation);
        try
        {
            return await database.ReadSweepAsync(sweep, WriteAsync, cancellation);
        }
        finally
        {
            turns.Release();
        }

        Task<(string, string)> WriteAsync(SweepSnapshot snapshot) =>
            address.Page switch
            {
                "table" => WriteTableAsync(file, snapshot, address, cancellation),
                "tree" => WriteTreeAsync(file, snapshot, address),
                _ => WriteReportAsync(file, snapshot, address),
            };
    }

    private static async Task<(string, string)> WriteTableAsync(
        Stream file,
        SweepSnapshot snapshot,
        PageAddress address,
        CancellationToken cancellation
    )
    {
        var format = address.Word("format", "csv", "json", "parquet") ?? "csv";
        var name = address["table"] ?? "summary";
        var table =
            name == "runs"
                ? await TableOfRunsAsync(snapshot, address)
                : await TableOfReportAsync(name, snapshot, address);
        switch (format)
        {
            case "csv":
                CsvExport.Write(table, file);
                break;
            case "json":
                JsonExport.Write(table, file);
                break;
            default:
                await ParquetExport.WriteAsync(table, file, cancellation);
                break;
        }

        return (name, format);
    }

    private static async Task<Table> TableOfRunsAsync(SweepSnapshot snapshot, PageAddress address)
    {
        var selection = Filters.Select(snapshot, address);
        if (await selection.HasMoreRunsThanAsync(MostRuns))
        {
            throw new InputException(
                $"a download can have {MostRuns:#,0} runs at most; choose fewer with the filters, or use "
                    + $"`cstgrid results {Escape.ShellWord(snapshot.Sweep.Name)} --output runs.parquet`, which has no limit"
            );
        }

        return RunTable.ForExport(selection);
    }

    private static async Task<Table> TableOfReportAsync(string name, SweepSnapshot snapshot, PageAddress address)
    {
        var tables = ReportSections
            .Of(await Filters.ReportAsync(snapshot, address))
            .SelectMany(section => section.Tables)
            .ToList();
        var names = tables.Select(table => table.Name).Append("runs");
        return tables.Find(table => table.Name == name)?.Make()
            ?? throw new InputException($"these results have no table '{name}'; {Spelling.Hint(name, names)}");
    }

    private static async Task<(string, string)> WriteTreeAsync(Stream file, SweepSnapshot snapshot, PageAddress address)
    {
        var format = address.Word("format", GraphWriter.Names) ?? "edgelist";
        var tree = await Filters.BestTreeAsync(snapshot, address);
        await using var text = new StreamWriter(file, leaveOpen: true);
        GraphWriter.Write(text, tree.Content, tree.Edges, format);
        return ($"{address["instance"]}-tree", format);
    }

    private static async Task<(string, string)> WriteReportAsync(
        Stream file,
        SweepSnapshot snapshot,
        PageAddress address
    )
    {
        await file.WriteAsync(Encoding.UTF8.GetBytes(ReportPage.Html(await Filters.ReportAsync(snapshot, address))));
        return ("report", "html");
    }
}
