using System.CommandLine;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class CompareCommand
{
    public static Command Create(SolverCatalog solvers)
    {
        var output = new OutputOptions(Enum.GetValues<OutputFormat>());
        var command = SweepOptions.Command(
            "compare",
            "Rank a sweep's parameter sets and test the differences",
            SweepOptions.Metric,
            SweepOptions.Unit,
            SweepOptions.Target,
            output.Format,
            output.Path
        );
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var target = SweepOptions.TargetOf(parsed);
                using var printer = output.Open(parsed);
                return await SweepOptions.ReadAsync(
                    parsed,
                    solvers,
                    selection =>
                    {
                        var comparison = Comparison.Of(
                            new JudgedSweep(selection, target),
                            parsed.GetValue(SweepOptions.Metric),
                            parsed.GetValue(SweepOptions.Unit)
                        );
                        return PrintAsync(printer, comparison ?? throw NothingToCompare(selection), cancellation);
                    },
                    cancellation
                );
            }
        );
        return command;
    }

    private static InputException NothingToCompare(Selection selection) =>
        new(
            selection.Sweep.Settings.Count < 2
                ? $"compare needs two parameter sets, but {selection.Title} has runs of {Readable.Count(selection.Sweep.Settings.Count, "set")}; try cstgrid summary"
                : $"no instance and seed of {selection.Title} has been run by every parameter set; choose fewer sets with --solver or --where"
        );

    private static async Task<int> PrintAsync(Printer printer, Comparison comparison, CancellationToken cancellation)
    {
        if (printer.IsData)
        {
            await printer.ExportAsync(comparison.ToTable(), cancellation);
        }
        else
        {
            printer.Say(comparison.Heading());
            printer.Show(comparison.ToDisplay());
        }

        printer.Say(comparison.Method().Concat(Caveats.Notes(comparison.Judged)));
        printer.Warn(Caveats.Warnings(comparison.Judged.Sweep));
        printer.Say(comparison.Finding());
        return printer.Finish();
    }
}
