using System.Data.Common;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Workers;

namespace CstGrid.Storage.Tasks;

/// <summary>A task as it was when a worker claimed it.</summary>
/// <param name="Token">What every later write must find in the task's row.</param>
/// <param name="FirstRun">Where <paramref name="Runs"/> starts in the task's stored list.</param>
/// <param name="WorkerWasFailing">True when the worker's latest try of some solver had failed.</param>
internal sealed record TaskClaim(
    long TaskId,
    int Token,
    int WorkerId,
    Lane Lane,
    TaskKind Kind,
    int Crashes,
    int FirstRun,
    RunKey[] Runs,
    bool WorkerWasFailing
)
{
    /// <summary>Leases the lane's first queued task. A repeat with the same token finds the same task.</summary>
    /// <returns>Null when the lane has none, or the database no longer knows the worker.</returns>
    public static async Task<TaskClaim?> MakeAsync(
        Session session,
        Lane lane,
        WorkerIdentity worker,
        int token,
        long lengthMilliseconds
    )
    {
        var claims = await session.ListAsync(
            $"""
            UPDATE tasks
            SET state = 'leased', worker_id = {worker.Id}, claim = {token}, due_at = now_ms() + {lengthMilliseconds}
            WHERE id = COALESCE(
                    (SELECT min(id) FROM tasks WHERE state = 'leased' AND worker_id = {worker.Id} AND claim = {token}),
                    (SELECT id FROM tasks WHERE lane_id = {lane.Id} AND state = 'queued' AND sweep_id = {lane.SweepId}
                     ORDER BY id LIMIT 1 skip_locked()))
              AND EXISTS (SELECT 1 FROM workers WHERE id = {worker.Id} AND name = {worker.Name})
            RETURNING id, kind, crashes, next_run, end_run, runs,
                EXISTS (SELECT 1 FROM worker_failures f
                        WHERE f.sweep_id = {lane.SweepId} AND f.worker_id = {worker.Id} AND f.is_failing)
            """,
            FromRow
        );
        return claims.SingleOrDefault();

        TaskClaim FromRow(DbDataReader row)
        {
            var nextRun = row.GetInt32(3);
            var endRun = row.GetInt32(4);
            var runs = RunListCodec.Decode(row.Bytes(5));
            return new TaskClaim(
                TaskId: row.GetInt64(0),
                token,
                worker.Id,
                lane,
                Kind: (TaskKind)row.GetInt32(1),
                Crashes: row.GetInt32(2),
                FirstRun: nextRun,
                Runs: runs[nextRun..endRun],
                WorkerWasFailing: row.GetBoolean(6)
            );
        }
    }

    /// <summary>For tasks cut from this one, whose runs have failed as often.</summary>
    public TaskWriter Writer(Session session, string state = "queued") =>
        new(session, Lane.SweepId, Kind)
        {
            State = state,
            FailedOn = Lane.FailedOn,
            Crashes = CrashCount.ForOtherRuns(Crashes),
        };
}
