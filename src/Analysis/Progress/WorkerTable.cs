using CstGrid.Analysis.Tables;
using CstGrid.Storage.Database;
using CstGrid.Storage.Workers;

namespace CstGrid.Analysis.Progress;

/// <summary>The workers of a database, and what each is doing.</summary>
public static class WorkerTable
{
    public const int SweepColumn = 2;

    private static readonly TimeSpan LongestSilenceShown = TimeSpan.FromHours(1);

    private static readonly DisplayColumn[] Columns =
    [
        DisplayColumn.Text("worker"),
        DisplayColumn.Text("state"),
        DisplayColumn.Text("sweep"),
        DisplayColumn.Numeric("last seen"),
        DisplayColumn.Text("version"),
        DisplayColumn.Text("outside solvers"),
        DisplayColumn.Text("cpu"),
    ];

    /// <param name="includeGone">True to include workers that stopped, or fell silent long ago.</param>
    public static async Task<List<WorkerStatus>> ReadAsync(Session session, bool includeGone)
    {
        var workers = await WorkerRegistry.ListAsync(session, includeGone);
        return workers.FindAll(worker => includeGone || worker.SecondsSinceSeen < LongestSilenceShown.TotalSeconds);
    }

    public static DisplayTable Of(IEnumerable<WorkerStatus> workers) => new(Columns, [.. workers.Select(Cells)]);

    private static string[] Cells(WorkerStatus worker)
    {
        var lastSeen = worker.IsAlive ? "now" : $"{Readable.Duration(worker.SecondsSinceSeen, "F0")} ago";
        var versionWithoutCommit = worker.ProgramVersion.Split('+')[0];
        var sweep = worker.Sweep ?? Readable.Missing;
        var outside = worker.Solvers.Where(key => key.Revision is not null).Select(key => key.Name);
        var solvers = string.Join(", ", outside.DefaultIfEmpty(Readable.Missing));
        return [worker.Name, worker.State, sweep, lastSeen, versionWithoutCommit, solvers, worker.Cpu];
    }
}
