using CstGrid.Analysis.Progress;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Database;
using CstGrid.Storage.Workers;

namespace CstGrid.Coordinator.Running;

/// <summary>The workers of a database, and what each is doing.</summary>
internal sealed class WorkerReport(IReadOnlyList<WorkerStatus> workers)
{
    /// <param name="includeGone">True to include workers that stopped, or fell silent long ago.</param>
    public static async Task<WorkerReport> ReadAsync(
        GridDatabase database,
        bool includeGone,
        CancellationToken cancellation
    )
    {
        var workers = await database.ReadAsync(session => WorkerTable.ReadAsync(session, includeGone), cancellation);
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

        var display = WorkerTable.Of(workers);
        var table = new TextTable([
            .. display.Columns.Select(column => new TextColumn(column.Heading, column.IsNumeric)),
        ]);
        foreach (var row in display.Rows)
        {
            table.Add(row);
        }

        return table.ToString();
    }
}
