using System.CommandLine;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Transfer.Export;

namespace CstGrid.Coordinator.Commands.Sharing;

internal static class ExportCommand
{
    private static readonly Argument<string[]> Names = new("name")
    {
        Description = "The sweeps' names",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string> Output = new("--output", "-o")
    {
        HelpName = "file",
        Description = "The SQLite file to write; it must not exist",
        Required = true,
    };

    public static Command Create()
    {
        var command = new Command("export", "Write sweeps, with their graphs and trees, as a SQLite database.")
        {
            Names,
            Output,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(Output);
        using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
        var sweeps = await SweepExport.WriteAsync(database, parsed.GetRequiredValue(Names), path, cancellation);
        foreach (var sweep in sweeps)
        {
            var reason = sweep.Tuning is null ? "" : $", as the test of tuning {sweep.Tuning}";
            Terminal.Notice($"{sweep.Name}: wrote {Readable.Count(sweep.Runs, "run")} to {path}{reason}");
            if (sweep.UnfinishedRuns > 0)
            {
                var unfinished = Readable.Count(sweep.UnfinishedRuns, "unfinished run");
                Terminal.Warning($"{sweep.Name} has {unfinished}, which the file lists as cancelled");
            }
        }

        return ExitCode.Done;
    }
}
