using System.CommandLine;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class ReplayCommand
{
    private static readonly Option<long?> Seed = new("--seed") { Description = "The run's seed" };
    private static readonly Option<string?> Trace = new("--trace")
    {
        HelpName = "file",
        Description = "Write the objective at each iteration to a .csv or .svg file",
    };

    public static Command Create(SolverCatalog solvers, Func<SolverCatalog> runnable)
    {
        var command = SelectionOptions.NewCommand(
            "replay",
            "Repeat one stored run and check its result",
            [Seed, Trace]
        );
        command.SetAction((parsed, cancellation) => RunAsync(parsed, solvers, runnable(), cancellation));
        return command;
    }

    private static async Task<int> RunAsync(
        ParseResult parsed,
        SolverCatalog solvers,
        SolverCatalog runnable,
        CancellationToken cancellation
    )
    {
        using var trace = OpenTrace(parsed);
        var replay = await SelectionOptions.ReadAsync(
            parsed,
            solvers,
            selection => Replay.FindAsync(selection, parsed.GetValue(Seed), runnable),
            cancellation
        );
        var onIteration = trace?.Start(replay.Content);
        var result = replay.Run(onIteration, cancellation);
        trace?.Finish(replay.Title);

        using var printer = Printer.ToStandardOutput();
        printer.Say(replay.Title);
        foreach (var sentence in replay.ScaledValues())
        {
            printer.Say(sentence);
        }

        printer.Show(replay.Beside(result));
        printer.Say(replay.Verdict(result));
        printer.Commit();
        return replay.Matches(result) ? ExitCode.Done : ExitCode.Failed;
    }

    private static TraceFile? OpenTrace(ParseResult parsed)
    {
        var path = parsed.GetValue(Trace);
        if (path is null)
        {
            return null;
        }

        if (OutputFile.IsStandardOutput(path))
        {
            throw new InputException("replay prints its verdict on standard output, so --trace needs a file");
        }

        return new TraceFile(path, input: $"{ConnectionOptions.DatabaseOf(parsed)}");
    }
}
