using System.CommandLine;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Commands.Local;
using CstGrid.Core;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class ReplayCommand
{
    public static Command Create(SolverCatalog solvers)
    {
        var seed = new Option<long?>("--seed") { Description = "The run's seed" };
        var tracePath = new Option<string?>("--trace")
        {
            HelpName = "file",
            Description = "Write the objective at each iteration to a .csv or .svg file",
        };
        var command = SweepOptions.Command("replay", "Repeat one stored run and check its result", seed, tracePath);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var path = parsed.GetValue(tracePath);
                using var trace =
                    path is null ? null
                    : OutputFile.IsStandardOutput(path)
                        ? throw new InputException(
                            "replay prints its verdict on standard output, so --trace needs a file"
                        )
                    : new TraceFile(path, input: $"{ConnectionOptions.DatabaseOf(parsed)}");
                var replay = await SweepOptions.ReadAsync(
                    parsed,
                    solvers,
                    selection => Replay.FindAsync(selection, parsed.GetValue(seed), solvers),
                    cancellation
                );
                var result = replay.Run(trace?.Start(replay.Content), cancellation);
                trace?.Finish(replay.Title);

                using var printer = Printer.ToStandardOutput();
                printer.Say(replay.Title);
                printer.Show(replay.Beside(result));
                printer.Say(replay.Verdict(result));
                printer.Finish();
                return replay.Matches(result) ? ExitCode.Done : ExitCode.Failed;
            }
        );
        return command;
    }
}
