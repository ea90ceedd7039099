using System.CommandLine;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class CompareCommand
{
    private static readonly OutputOptions Output = new(Enum.GetValues<TableFormat>());

    public static Command Create(SolverCatalog solvers)
    {
        var command = SelectionOptions.NewCommand(
            "compare",
            "Rank a sweep's parameter sets and test the differences",
            [JudgingOptions.Metric, JudgingOptions.Unit, JudgingOptions.Target, Output.Format, Output.Destination],
            takesSeveral: true
        );
        command.SetAction((parsed, cancellation) => RunAsync(parsed, solvers, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, SolverCatalog solvers, CancellationToken cancellation)
    {
        var target = JudgingOptions.TargetOf(parsed);
        var metric = parsed.GetValue(JudgingOptions.Metric);
        var unit = parsed.GetValue(JudgingOptions.Unit);
        using var printer = Output.Open(parsed);
        return await SelectionOptions.ReadAsync(parsed, solvers, Comparison.CheckSize, PrintAsync, cancellation);

        async Task<int> PrintAsync(Selection selection)
        {
            var comparison = await Comparison.OfAsync(selection, target, metric, unit);
            if (printer.IsData)
            {
                await printer.ExportAsync(comparison.ToTable(), cancellation);
            }
            else
            {
                printer.Say(comparison.Heading());
                printer.Show(comparison.ToDisplay());
            }

            printer.Say(comparison.Method(showsMarks: !printer.IsData).Concat(comparison.Notes));
            printer.Warn(comparison.Warnings);
            printer.Say(comparison.Finding());
            printer.Commit();
            return ExitCode.Done;
        }
    }
}
