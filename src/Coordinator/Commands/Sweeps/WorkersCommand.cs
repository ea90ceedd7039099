using System.CommandLine;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Workers;

namespace CstGrid.Coordinator.Commands.Sweeps;

internal static class WorkersCommand
{
    private static readonly TimeSpan Recent = TimeSpan.FromHours(1);
    private static readonly Option<bool> All = new("--all")
    {
        Description = "Also list workers that stopped, or fell silent over an hour ago",
    };

    public static Command Create()
    {
        var command = new Command("workers", "List the workers and what each is doing.") { All, GridOptions.Json };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
                var all = parsed.GetValue(All);
                var workers = (
                    await database.ReadAsync(session => WorkerRegistry.ListAsync(session, all), cancellation)
                ).FindAll(worker => all || worker.SecondsSinceSeen < Recent.TotalSeconds);
                Console.Write(parsed.GetValue(GridOptions.Json) ? ToJson(workers) : ToText(workers));
            }
        );
        return command;
    }

    private static string ToJson(List<WorkerStatus> workers) =>
        GridOptions.ToJson(
            workers.Select(worker => new
            {
                Worker = worker.Name,
                worker.State,
                worker.Sweep,
                worker.SecondsSinceSeen,
                worker.Host,
                worker.Cpu,
                worker.Runtime,
                worker.ProgramVersion,
            })
        ) + "\n";

    private static string ToText(List<WorkerStatus> workers)
    {
        var table = new TextTable(
            new TextColumn("worker"),
            new("state"),
            new("sweep"),
            new("last seen", AlignRight: true),
            new("version"),
            new("cpu")
        );
        foreach (var worker in workers)
        {
            var seen = worker.IsAlive ? "now" : $"{Readable.Duration(worker.SecondsSinceSeen, "F0")} ago";
            table.Add(
                worker.Name,
                worker.State,
                worker.Sweep ?? Readable.Missing,
                seen,
                worker.ProgramVersion.Split('+')[0],
                worker.Cpu
            );
        }

        return workers.Count == 0 ? "No worker is running.\n" : table.ToString();
    }
}
