using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Database;
using CstGrid.Storage.Workers;

namespace CstGrid.Coordinator.Running;

/// <summary>The workers of a database, and what each is doing.</summary>
internal sealed class WorkerReport(IReadOnlyList<WorkerStatus> workers)
{
    public const string NoWorkerWarning =
        "no worker is alive, so the runs are waiting; start cstgrid-worker with the same database and broker";

    private static readonly TimeSpan LongestSilenceShown = TimeSpan.FromHours(1);

    /// <param name="includeGone">True to include workers that stopped, or fell silent long ago.</param>
    public static async Task<WorkerReport> ReadAsync(
        GridDatabase database,
        bool includeGone,
        CancellationToken cancellation
    )
    {
        var workers = await database.ReadAsync(session => WorkerRegistry.ListAsync(session, includeGone), cancellation);
        if (!includeGone)
        {
            workers = workers.FindAll(worker => worker.SecondsSinceSeen < LongestSilenceShown.TotalSeconds);
        }

        return new WorkerReport(workers);
    }

    public static async Task<bool> IsAnyAliveAsync(GridDatabase database, CancellationToken cancellation)
    {
        var workers = await database.ReadAsync(
            session => WorkerRegistry.ListAsync(session, includeStopped: false),
            cancellation
        );
        return workers.Exists(worker => worker.IsAlive);
    }

    public string ToJson()
    {
        var rows = workers.Select(worker => new
        {
            Worker = worker.Name,
            worker.State,
            worker.Sweep,
            worker.SecondsSinceSeen,
            worker.Host,
            worker.Cpu,
            worker.Runtime,
            worker.ProgramVersion,
        });
        return SnakeCaseJson.Indented(rows);
    }

    public string ToText()
    {
        if (workers.Count == 0)
        {
            return "No worker is running.\n";
        }

        var table = new TextTable(
            new TextColumn("worker"),
            new TextColumn("state"),
            new TextColumn("sweep"),
            new TextColumn("last seen", AlignRight: true),
            new TextColumn("version"),
            new TextColumn("cpu")
        );
        foreach (var worker in workers)
        {
            var lastSeen = worker.IsAlive ? "now" : $"{Readable.Duration(worker.SecondsSinceSeen, "F0")} ago";
            var versionWithoutCommit = worker.ProgramVersion.Split('+')[0];
            var sweep = worker.Sweep ?? Readable.Missing;
            table.Add(worker.Name, worker.State, sweep, lastSeen, versionWithoutCommit, worker.Cpu);
        }

        return table.ToString();
    }
}
