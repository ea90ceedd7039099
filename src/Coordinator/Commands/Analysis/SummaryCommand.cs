using System.CommandLine;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class SummaryCommand
{
    private const int MostRowsAfterRun = 60;

    public static Command Create(SolverCatalog solvers)
    {
        var by = new Option<string[]>("--by")
        {
            HelpName = "columns",
            Description = "Instance or parameter columns to group by, with commas [default: instance_group,parameters]",
        };
        var columns = new Option<string?>("--columns")
        {
            HelpName = "figures",
            Description = "The figures to show, with commas, as --format csv names them",
        };
        var output = new OutputOptions(Enum.GetValues<OutputFormat>());
        var command = SweepOptions.Command(
            "summary",
            "Sum up a sweep's runs over their seeds",
            by,
            SweepOptions.Target,
            columns,
            output.Format,
            output.Path
        );
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var target = SweepOptions.TargetOf(parsed);
                Measure[] chosen = [.. Summary.Named(parsed.GetValue(columns) ?? "")];
                var keyNames = (parsed.GetValue(by) ?? []).SelectMany(names =>
                    names.Split(',', StringSplitOptions.RemoveEmptyEntries)
                );
                using var printer = output.Open(parsed);
                return await SweepOptions.ReadAsync(
                    parsed,
                    solvers,
                    selection =>
                    {
                        Dimension[] keys = [.. keyNames.Select(selection.Dimensions.Find)];
                        return PrintAsync(
                            printer,
                            new Summary(new JudgedSweep(selection, target), keys),
                            chosen,
                            cancellation
                        );
                    },
                    cancellation
                );
            }
        );
        return command;
    }

    /// <summary>The short form that ends <c>run</c>: the overview alone, pooled over the instances when it would be long.</summary>
    public static async Task PrintAsync(GridDatabase database, string sweepName, CancellationToken cancellation)
    {
        var judged = await SweepSnapshot.ReadAsync(
            database,
            sweepName,
            snapshot =>
                Task.FromResult(new JudgedSweep(Selection.Of(snapshot, new SolverCatalog([]), []), Target.Default)),
            cancellation
        );
        var isLong = (long)judged.Dimensions.Group.Levels.Count * judged.Sweep.Settings.Count > MostRowsAfterRun;
        var summary = isLong ? new Summary(judged, judged.Dimensions.AllParameters) : new Summary(judged);
        using var printer = Printer.ToStandardOutput();
        SummaryLayout.Print(printer, summary, summary.Overview);
        printer.Finish();
    }

    private static async Task<int> PrintAsync(
        Printer printer,
        Summary summary,
        Measure[] chosen,
        CancellationToken cancellation
    )
    {
        if (printer.IsData)
        {
            var measures = chosen.Length > 0 ? chosen : Measure.All;
            await printer.ExportAsync(summary.ToTable(measures), cancellation);
            printer.Say(summary.Notes(measures));
            printer.Warn(Caveats.Warnings(summary.Judged.Sweep));
        }
        else
        {
            SummaryLayout.Print(
                printer,
                summary,
                chosen.Length > 0 ? [chosen] : [summary.Overview, Summary.Reliability]
            );
        }

        return printer.Finish();
    }
}
