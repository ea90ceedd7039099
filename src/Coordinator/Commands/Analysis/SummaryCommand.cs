using System.CommandLine;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class SummaryCommand
{
    private static readonly Option<string[]> By = new("--by")
    {
        HelpName = "columns",
        Description = "Instance or parameter columns to group by, with commas [default: instance_group,parameters]",
    };
    private static readonly Option<string?> Columns = new("--columns")
    {
        HelpName = "figures",
        Description = "The figures to show, with commas, as --format csv names them",
    };
    private static readonly OutputOptions Output = new(Enum.GetValues<TableFormat>());

    public static Command Create(SolverCatalog solvers)
    {
        var command = SelectionOptions.NewCommand(
            "summary",
            "Sum up a sweep's runs over their seeds",
            [By, JudgingOptions.Target, Columns, Output.Format, Output.Destination],
            takesSeveral: true
        );
        command.SetAction((parsed, cancellation) => RunAsync(parsed, solvers, cancellation));
        return command;
    }

    /// <summary>The short form that ends <c>run</c>: the overview alone.</summary>
    public static async Task PrintBriefAsync(GridDatabase database, string sweepName, CancellationToken cancellation)
    {
        var summary = await SweepSnapshot.ReadAsync(database, sweepName, Summary.BriefAsync, cancellation);
        using var printer = Printer.ToStandardOutput();
        SummaryLayout.Print(printer, summary, summary.Overview);
        printer.Commit();
    }

    private static async Task<int> RunAsync(ParseResult parsed, SolverCatalog solvers, CancellationToken cancellation)
    {
        var target = JudgingOptions.TargetOf(parsed);
        var chosen = Measures.Parse(parsed.GetValue(Columns) ?? "");
        var keyLists = parsed.GetValue(By) ?? [];
        var keys = keyLists.SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries));
        using var printer = Output.Open(parsed);
        return await SelectionOptions.ReadAsync(parsed, solvers, CheckSize, SumUpAsync, cancellation);

        void CheckSize(string sweep, long runs) => Summary.CheckSize(sweep, runs, chosen);

        async Task<int> SumUpAsync(Selection selection)
        {
            var summary = await Summary.OfAsync(selection, target, keys, chosen);
            return await PrintAsync(printer, summary, chosen, cancellation);
        }
    }

    /// <param name="chosen">Empty for the format's usual figures.</param>
    private static async Task<int> PrintAsync(
        Printer printer,
        Summary summary,
        IReadOnlyList<Measure> chosen,
        CancellationToken cancellation
    )
    {
        if (printer.IsData)
        {
            await printer.ExportAsync(summary.ToTable(chosen), cancellation);
            printer.Say(summary.NotesOnExport(chosen));
            printer.Warn(summary.Warnings);
        }
        else if (chosen.Count > 0)
        {
            SummaryLayout.Print(printer, summary, chosen);
        }
        else
        {
            SummaryLayout.Print(printer, summary, summary.Overview, Measures.Reliability);
        }

        printer.Commit();
        return ExitCode.Done;
    }
}
