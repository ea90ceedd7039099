using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Running;
using CstGrid.Storage.Control;

namespace CstGrid.Coordinator.Commands.Sweeps;

internal static class StatusCommand
{
    private static readonly Argument<string?> Name = new("name")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A sweep's name [default: all sweeps]",
    };
    private static readonly Option<bool> Watch = new("--watch")
    {
        Description = "Show progress until nothing is pending; with --json, print a line a second",
    };

    public static Command Create()
    {
        var command = new Command("status", "Count a sweep's runs, say what it waits for, and group its failures.")
        {
            Name,
            Watch,
            SweepCommandOptions.Json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var name = parsed.GetValue(Name);
        var asJson = parsed.GetValue(SweepCommandOptions.Json);
        using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
        int? sweepId = null;
        if (name is not null)
        {
            sweepId = await database.ReadAsync(session => session.SweepIdAsync(name), cancellation);
        }

        if (parsed.GetValue(Watch))
        {
            return await WatchAsync(new StatusWatcher(database, sweepId, cancellation), asJson);
        }

        var report = await StatusReport.ReadAsync(database, sweepId, cancellation);
        Console.Write(asJson ? SnakeCaseJson.Indented(report.ToJsonShape()) : report.ToText());
        return ExitCode.Done;
    }

    private static async Task<int> WatchAsync(StatusWatcher watcher, bool asJson)
    {
        StatusReport last;
        if (asJson)
        {
            last = await watcher.ReportEverySecondAsync(PrintJsonLine);
        }
        else
        {
            last = await watcher.ShowProgressAsync();
            Console.Write(last.ToText());
        }

        return last.HasFailedRuns || last.HasMissingRuns ? ExitCode.Failed : ExitCode.Done;
    }

    private static void PrintJsonLine(StatusReport report) =>
        Console.Write(SnakeCaseJson.OneLine(report.ToJsonShape()));
}
