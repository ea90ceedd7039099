using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Running;
using CstGrid.Execution;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Control;

namespace CstGrid.Coordinator.Commands.Sweeps;

internal static class StatusCommand
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(1);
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
        var command = new Command("status", "Count a sweep's runs, and group its failures by cause.")
        {
            Name,
            Watch,
            GridOptions.Json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (name, json, watch) = (parsed.GetValue(Name), parsed.GetValue(GridOptions.Json), parsed.GetValue(Watch));
        using var opened = await ConnectionOptions.OpenAsync(parsed, cancellation);
        int? id = name is null ? null : await opened.ReadAsync(session => session.SweepIdAsync(name), cancellation);
        var database = watch ? opened.With(RetryBudget.Endless(ProgressWatcher.Log.ServerAway)) : opened;
        if (watch && !json)
        {
            await ProgressWatcher.WaitAsync(database, id, expectWorkers: true, cancellation);
        }

        while (true)
        {
            var report = await database.ReadAsync(session => StatusReport.ReadAsync(session, id), cancellation);
            Console.Write(json ? GridOptions.ToJson(report.ToJsonShape(), oneLine: watch) + "\n" : report.ToText());
            if (!watch || !json || report.Sweeps.All(sweep => sweep.Pending == 0))
            {
                return watch && report.Sweeps.Any(sweep => sweep.Failed > 0) ? ExitCode.Failed : ExitCode.Done;
            }

            await Task.Delay(WatchInterval, cancellation);
        }
    }
}
