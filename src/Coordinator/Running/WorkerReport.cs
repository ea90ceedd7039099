using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Database;
using CstGrid.Storage.Workers;

namespace CstGrid.Coordinator.Running;

/// <summary>The workers of a database, and what each is doing.</summary>
internal sealed class WorkerReport(IReadOnlyList<WorkerStatus> workers)
{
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
            Solvers = worker.Solvers.Select(key => new
            {
                key.Problem,
                key.Solver,
                key.Revision,
            }),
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
            new TextColumn("outside solvers"),
            new TextColumn("cpu")
        );
        foreach (var worker in workers)
        {
            var lastSeen = worker.IsAlive ? "now" : $"{Readable.Duration(worker.SecondsSinceSeen, "F0")} ago";
            var versionWithoutCommit = worker.ProgramVersion.Split('+')[0];
            var sweep = worker.Sweep ?? Readable.Missing;
            var outside = worker.Solvers.Where(key => key.Revision is not null).Select(key => key.Name);
            var solvers = string.Join(", ", outside.DefaultIfEmpty(Readable.Missing));
            table.Add(worker.Name, worker.State, sweep, lastSeen, versionWithoutCommit, solvers, worker.Cpu);
        }

        return table.ToString();
    }
}
