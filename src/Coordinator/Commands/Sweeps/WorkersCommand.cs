using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Running;

namespace CstGrid.Coordinator.Commands.Sweeps;

internal static class WorkersCommand
{
    private static readonly Option<bool> All = new("--all")
    {
        Description = "Also list workers that stopped, or fell silent over an hour ago",
    };

    public static Command Create()
    {
        var command = new Command("workers", "List the workers and what each is doing.")
        {
            All,
            SweepCommandOptions.Json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
        var report = await WorkerReport.ReadAsync(database, includeGone: parsed.GetValue(All), cancellation);
        Console.Write(parsed.GetValue(SweepCommandOptions.Json) ? report.ToJson() : report.ToText());
        return ExitCode.Done;
    }
}
