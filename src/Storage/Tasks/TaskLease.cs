using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Workers;

namespace CstGrid.Storage.Tasks;

/// <summary>One worker's hold on a task.</summary>
/// <remarks>
/// Every write checks the claim, so a worker that was replaced can store nothing.
/// A lease that ran out still serves until another worker claims the task. The database's clock judges that.
/// </remarks>
public sealed class TaskLease
{
    private const long RenewalMilliseconds = 5000;

    private readonly GridDatabase _database;
    private readonly TaskClaim _claim;
    private readonly long _lengthMilliseconds;
    private readonly OutcomeWriter _outcomes;

    private TaskLease(GridDatabase database, TaskClaim claim, long lengthMilliseconds)
    {
        _database = database;
        _claim = claim;
        _lengthMilliseconds = lengthMilliseconds;
        _outcomes = new OutcomeWriter(claim);
    }

    public long TaskId => _claim.TaskId;

    /// <summary>As it was when the task was claimed.</summary>
    public Lane Lane => _claim.Lane;

    /// <summary>True when <see cref="Runs"/> lists attempts to prove optima.</summary>
    public bool HasAttempts => _claim.Kind != TaskKind.Runs;

    /// <summary>How often a worker has died with the first of <see cref="Runs"/> unfinished.</summary>
    public int Crashes => Math.Max(0, _claim.Crashes);

    /// <summary>True when one of <see cref="Runs"/> may have killed a worker.</summary>
    public bool IsSuspect => _claim.Crashes != 0;

    /// <summary>The runs that were left when the task was claimed.</summary>
    public RunKey[] Runs => _claim.Runs;

    /// <returns>Null when the lane has no queued task.</returns>
    public static async Task<TaskLease?> ClaimAsync(
        GridDatabase database,
        Lane lane,
        WorkerIdentity worker,
        TimeSpan length,
        CancellationToken cancellation
    )
    {
        var lengthMilliseconds = (long)length.TotalMilliseconds;
        var token = Random.Shared.Next(1, int.MaxValue);
        var claim = await database.ChangeAsync(ClaimInSessionAsync, cancellation);
        return claim is null ? null : new TaskLease(database, claim, lengthMilliseconds);

        async Task<TaskClaim?> ClaimInSessionAsync(Session session)
        {
            await Schema.VerifyAsync(session, database);
            return await TaskClaim.MakeAsync(session, lane, worker, token, lengthMilliseconds);
        }
    }

    /// <summary>Takes tasks back from workers whose leases have run out, counting a crash against each.</summary>
    /// <remarks>Not while a command has locked their sweep, since the workers cannot renew them then.</remarks>
    public static Task<int> ReclaimExpiredAsync(GridDatabase database, CancellationToken cancellation)
    {
        FormattableString reclaim = $"""
            UPDATE tasks SET state = 'queued', crashes = CASE WHEN crashes > 0 THEN crashes + 1 ELSE 1 END
            WHERE id IN (
                SELECT id FROM tasks
                WHERE state = 'leased' AND due_at < now_ms() AND sweep_is_open(sweep_id) skip_locked())
            """;
        return database.ChangeAsync(session => session.ExecuteAsync(reclaim), cancellation);
    }

    /// <summary>Gives the workers that a command's lock has kept waiting the time to renew their leases.</summary>
    internal static Task ExtendBlockedAsync(Session session, int sweepId) =>
        session.ExecuteAsync(
            $"""
            UPDATE tasks SET due_at = now_ms() + {RenewalMilliseconds}
            WHERE sweep_id = {sweepId} AND state = 'leased' AND due_at < now_ms() + {RenewalMilliseconds}
            """
        );

    /// <summary>Stores results and extends the lease.</summary>
    /// <returns>False when the worker should stop: the task was cancelled, withdrawn or given to another.</returns>
    public async Task<bool> RenewAsync(TaskProgress progress, CancellationToken cancellation)
    {
        var state = await _database.WriteAsync(session => CheckpointAsync(session, progress, "leased"), cancellation);
        return state == "leased";
    }

    /// <summary>Stores results and gives up the task. Any runs left are queued again.</summary>
    /// <returns>False when the results were refused.</returns>
    public async Task<bool> ReleaseAsync(TaskProgress progress, CancellationToken cancellation)
    {
        var state = await _database.WriteAsync(session => CheckpointAsync(session, progress, "queued"), cancellation);
        return state is not null;
    }

    /// <summary>Moves <see cref="Runs"/>[from..to], the task's tail, into new tasks.</summary>
    public Task ShareAsync(int from, int to, int pieces, CancellationToken cancellation) =>
        _database.WriteAsync(session => TaskSplitting.ShareTailAsync(session, _claim, from, to, pieces), cancellation);

    /// <summary>Sets aside, in a held task, the runs that wait for an attempt, and queues the rest again.</summary>
    public Task HoldWaitingRunsAsync(CancellationToken cancellation) =>
        _database.WriteAsync(session => TaskSplitting.HoldWaitingRunsAsync(session, _claim), cancellation);

    /// <summary>Moves the runs that this worker cannot do to their solvers' lanes, and queues the rest again.</summary>
    /// <param name="lacked">Their parameter sets, with their solvers.</param>
    public Task LeaveToOthersAsync(IReadOnlyDictionary<int, SolverKey> lacked, CancellationToken cancellation) =>
        _database.WriteAsync(session => TaskSplitting.LeaveToOthersAsync(session, _claim, lacked), cancellation);

    /// <returns>The task's state afterwards; null when nothing could be stored.</returns>
    private async Task<string?> CheckpointAsync(Session session, TaskProgress progress, string wantedState)
    {
        await Schema.VerifyAsync(session, _database);
        await session.LockAsync(LockKey.Sweep(Lane.SweepId), isShared: true);
        var found = await session.ListAsync(
            $"""
            UPDATE tasks
            SET state = CASE WHEN state = 'cancelled' THEN state ELSE {wantedState} END,
                due_at = now_ms() + {_lengthMilliseconds}
            WHERE id = {TaskId} AND claim = {_claim.Token}
            RETURNING state, next_run, end_run
            """,
            row => new Standing(State: row.GetString(0), NextRun: row.GetInt32(1), EndRun: row.GetInt32(2))
        );
        if (found is not [var task])
        {
            return null;
        }

        // The row says what is stored. That is more than we know of after a lost answer,
        // and less after a failover has undone a checkpoint. Those results are gone, so the task must not move on.
        var nextRun = _claim.FirstRun + progress.RunsFinished;
        var firstUnstored = nextRun - progress.Unstored.Count;
        if (task.NextRun < firstUnstored)
        {
            return null;
        }

        FinishedRun[] unstored = [.. progress.Unstored.Skip(task.NextRun - firstUnstored)];
        await _outcomes.StoreAsync(session, unstored, isCancelled: task.State == "cancelled");
        if (nextRun == task.EndRun)
        {
            await session.ExecuteAsync($"DELETE FROM tasks WHERE id = {TaskId}");
        }
        else
        {
            await AdvanceAsync(session, progress, nextRun);
        }

        return task.State;
    }

    private async Task AdvanceAsync(Session session, TaskProgress progress, int nextRun)
    {
        var crashes = _claim.Crashes;
        if (progress.RunsFinished > 0)
        {
            crashes = progress.HasFoundCulprit ? 0 : CrashCount.ForOtherRuns(crashes);
        }

        await session.ExecuteAsync(
            $"""
            UPDATE tasks
            SET interruptions = CASE WHEN next_run = {nextRun} THEN interruptions ELSE 0 END
                                + {(progress.WasInterrupted ? 1 : 0)},
                next_run = {nextRun}, crashes = {crashes}
            WHERE id = {TaskId}
            """
        );
    }

    private sealed record Standing(string State, int NextRun, int EndRun);
}
