using System.Data.Common;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Control;

/// <summary>How far a sweep has come, counted in runs.</summary>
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
    /// <summary>Attempts to prove optima that are waiting or running. No other count includes them.</summary>
    public long PendingAttempts { get; init; }

    public long CancelledAttempts { get; init; }

    /// <summary>For a tuning, one of racing, cancelled and finished. Null for any other sweep.</summary>
    public string? RaceState { get; init; }

    public bool HasUnfinishedRace => RaceState is "racing" or "cancelled";

    public bool IsCancelled => Cancelled > 0 || CancelledAttempts > 0 || RaceState == "cancelled";

    /// <summary>Planned runs that are neither stored nor in a task. Known only when the runs were counted.</summary>
    public long Missing => Math.Max(0, Total - Done - Failed - Cancelled - Pending);

    public bool HasWorkLeft => Pending > 0 || PendingAttempts > 0;

    public string State
    {
        get
        {
            if (HasWorkLeft)
            {
                return RunningTasks > 0 ? "running" : "waiting";
            }

            if (Cancelled > 0 || RaceState == "cancelled")
            {
                return "cancelled";
            }

            if (Missing > 0 || HasUnfinishedRace)
            {
                return "incomplete";
            }

            return Failed > 0 ? "failed" : "done";
        }
    }

    /// <param name="sweepId">Null for every sweep.</param>
    /// <param name="countRuns">
    /// False takes the finished runs to be those not in a task, which is quick enough to poll on any sweep.
    /// </param>
    public static Task<List<SweepStatus>> ReadAsync(Session session, int? sweepId, bool countRuns) =>
        session.ListAsync(
            $"""
            SELECT s.id, s.name, s.problem, s.priority, s.total_runs,
                   CASE WHEN {countRuns} THEN (SELECT count(*) FROM runs WHERE sweep_id = s.id) END,
                   (SELECT count(*) FROM runs WHERE sweep_id = s.id AND status = 'failed'),
                   COALESCE(sum(CASE WHEN t.state = 'cancelled' AND t.has_runs THEN t.size END), 0),
                   COALESCE(sum(CASE WHEN t.state <> 'cancelled' AND t.has_runs THEN t.size END), 0),
                   count(CASE WHEN t.state = 'leased' THEN 1 END),
                   COALESCE(sum(CASE WHEN t.state = 'cancelled' AND NOT t.has_runs THEN t.size END), 0),
                   COALESCE(sum(CASE WHEN t.state <> 'cancelled' AND NOT t.has_runs THEN t.size END), 0),
                   (SELECT state FROM tunings WHERE sweep_id = s.id)
            FROM sweeps s
            LEFT JOIN (
                SELECT sweep_id, state, kind = {(int)TaskKind.Runs} AS has_runs, end_run - next_run AS size FROM tasks
            ) t ON t.sweep_id = s.id
            WHERE s.id BETWEEN {sweepId ?? 0} AND {sweepId ?? int.MaxValue}
            GROUP BY s.id ORDER BY s.id
            """,
            FromRow
        );

    private static SweepStatus FromRow(DbDataReader row)
    {
        var total = row.GetInt64(4);
        var countedRuns = row.NullableInt64(5);
        var failed = row.GetInt64(6);
        var cancelled = row.GetInt64(7);
        var pending = row.GetInt64(8);
        var finished = countedRuns ?? (total - cancelled - pending);
        return new SweepStatus(
            Id: row.GetInt32(0),
            Name: row.GetString(1),
            Problem: row.GetString(2),
            Priority: (SweepPriority)row.GetInt32(3),
            Total: total,
            Done: finished - failed,
            Failed: failed,
            Cancelled: cancelled,
            Pending: pending,
            RunningTasks: (int)row.GetInt64(9)
        )
        {
            CancelledAttempts = row.GetInt64(10),
            PendingAttempts = row.GetInt64(11),
            RaceState = row.NullableString(12),
        };
    }
}
