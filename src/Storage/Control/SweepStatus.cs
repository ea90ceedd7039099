using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Control;

/// <param name="Pending">Waiting or running.</param>
/// <param name="RunningTasks">Tasks that a worker holds.</param>
public sealed record SweepStatus(
    int Id,
    string Name,
    string Problem,
    SweepPriority Priority,
    long Total,
    long Done,
    long Failed,
    long Cancelled,
    long Pending,
    int RunningTasks
)
{
    public string State =>
        Pending > 0 ? (RunningTasks > 0 ? "running" : "waiting")
        : Cancelled > 0 ? "cancelled"
        : Failed > 0 ? "failed"
        : "done";

    /// <param name="sweepId">Null for every sweep.</param>
    /// <param name="countRuns">False takes the finished runs to be those not in a task, which is quick enough to poll on any sweep.</param>
    public static Task<List<SweepStatus>> ReadAsync(Session session, int? sweepId, bool countRuns) =>
        session.ListAsync(
            $"""
            SELECT s.id, s.name, s.problem, s.priority, s.total_runs,
                   CASE WHEN {countRuns} THEN (SELECT count(*) FROM runs WHERE sweep_id = s.id) END,
                   (SELECT count(*) FROM runs WHERE sweep_id = s.id AND status = 'failed'),
                   COALESCE(sum(CASE WHEN t.state = 'cancelled' THEN t.end_run - t.next_run END), 0),
                   COALESCE(sum(CASE WHEN t.state <> 'cancelled' THEN t.end_run - t.next_run END), 0),
                   count(CASE WHEN t.state = 'leased' THEN 1 END)
            FROM sweeps s LEFT JOIN tasks t ON t.sweep_id = s.id
            WHERE s.id BETWEEN {sweepId ?? 0} AND {sweepId ?? int.MaxValue}
            GROUP BY s.id ORDER BY s.id
            """,
            row =>
            {
                var (total, failed, cancelled, pending) = (
                    row.GetInt64(4),
                    row.GetInt64(6),
                    row.GetInt64(7),
                    row.GetInt64(8)
                );
                var finished = row.NullableInt64(5) ?? (total - cancelled - pending);
                return new SweepStatus(
                    row.GetInt32(0),
                    row.GetString(1),
                    row.GetString(2),
                    (SweepPriority)row.GetInt32(3),
                    total,
                    finished - failed,
                    failed,
                    cancelled,
                    pending,
                    (int)row.GetInt64(9)
                );
            }
        );
}

/// <summary>The failed runs of a sweep that share a cause.</summary>
public sealed record FailureGroup(string Cause, long Runs, string Instance, string Solver, long Seed)
{
    /// <summary>The commonest causes first, each with its first run as an example.</summary>
    public static Task<List<FailureGroup>> ReadAsync(Session session, int sweepId) =>
        session.ListAsync(
            $"""
            SELECT f.error, f.runs, si.name, p.solver, f.seed
            FROM (
                SELECT error, seed, sweep_instance_id, parameter_set_id, count(*) OVER (PARTITION BY error) AS runs,
                       row_number() OVER (PARTITION BY error ORDER BY seed, sweep_instance_id, parameter_set_id) AS place
                FROM runs WHERE sweep_id = {sweepId} AND status = 'failed'
            ) f
            JOIN sweep_instances si ON si.id = f.sweep_instance_id
            JOIN parameter_sets p ON p.id = f.parameter_set_id
            WHERE f.place = 1 ORDER BY f.runs DESC, f.error
            """,
            row => new FailureGroup(
                row.GetString(0),
                row.GetInt64(1),
                row.GetString(2),
                row.GetString(3),
                row.GetInt64(4)
            )
        );
}
