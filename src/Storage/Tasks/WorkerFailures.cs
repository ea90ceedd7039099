using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tasks;

/// <summary>A worker that has failed runs which others then finished.</summary>
/// <param name="Cause">That of its latest failure.</param>
public sealed record SuspectWorker(int SweepId, string Worker, SolverKey Solver, long Runs, string Cause);

/// <summary>The record of which workers fail with which solvers.</summary>
public static class WorkerFailures
{
    /// <summary>The worst first.</summary>
    /// <param name="sweepId">Null for every sweep.</param>
    public static Task<List<SuspectWorker>> SuspectsAsync(Session session, int? sweepId) =>
        session.ListAsync(
            $"""
            SELECT f.sweep_id, w.name, f.solver, f.finished_elsewhere, f.cause
            FROM worker_failures f JOIN workers w ON w.id = f.worker_id
            WHERE f.finished_elsewhere > 0 AND f.sweep_id BETWEEN {sweepId ?? 0} AND {sweepId ?? int.MaxValue}
            ORDER BY f.finished_elsewhere DESC, w.id, f.solver
            """,
            row => new SuspectWorker(
                SweepId: row.GetInt32(0),
                Worker: row.GetString(1),
                Solver: new SolverKey(row.GetString(2)),
                Runs: row.GetInt64(3),
                Cause: row.GetString(4)
            )
        );

    /// <summary>The solvers whose latest try failed, by sweep and worker.</summary>
    public static async Task<ILookup<(int Sweep, int Worker), SolverKey>> FailingAsync(Session session)
    {
        var rows = await session.ListAsync(
            $"""
            SELECT sweep_id, worker_id, solver FROM worker_failures
            WHERE is_failing AND sweep_id IN (SELECT sweep_id FROM lanes)
            """,
            row => (Key: (row.GetInt32(0), row.GetInt32(1)), Solver: new SolverKey(row.GetString(2)))
        );
        return rows.ToLookup(row => row.Key, row => row.Solver);
    }

    /// <param name="outcomes">Of that solver, in the order in which they ran.</param>
    internal static async Task RecordAsync(Session session, TaskClaim claim, SolverKey solver, FinishedRun[] outcomes)
    {
        // Two workers may each credit the other, so they take turns.
        await session.LockAsync(LockKey.BestResults);

        var sweepId = claim.Lane.SweepId;
        var cause = outcomes.LastOrDefault(outcome => outcome.IsSolverFault)?.Error;
        if (cause is not null)
        {
            await session.ExecuteAsync(
                $"""
                INSERT INTO worker_failures (sweep_id, worker_id, solver, finished_elsewhere, cause, is_failing)
                VALUES ({sweepId}, {claim.WorkerId}, {solver.Text}, 0, {cause}, TRUE)
                ON CONFLICT (sweep_id, worker_id, solver) DO UPDATE SET cause = excluded.cause, is_failing = TRUE
                """
            );
        }

        if (!outcomes[^1].IsSolverFault)
        {
            await session.ExecuteAsync(
                $"""
                UPDATE worker_failures SET is_failing = FALSE
                WHERE sweep_id = {sweepId} AND worker_id = {claim.WorkerId} AND solver = {solver.Text}
                """
            );
        }

        var finished = outcomes.Count(outcome => outcome.Error is null && !outcome.WasSkipped);
        foreach (var failedWorker in claim.Lane.FailedOn.Except([claim.WorkerId]))
        {
            await session.ExecuteAsync(
                $"""
                UPDATE worker_failures SET finished_elsewhere = finished_elsewhere + {finished}
                WHERE sweep_id = {sweepId} AND worker_id = {failedWorker} AND solver = {solver.Text}
                """
            );
        }
    }
}
