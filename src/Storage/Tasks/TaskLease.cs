using System.Data.Common;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Workers;

namespace CstGrid.Storage.Tasks;

/// <summary>One worker's claim on a task.</summary>
/// <remarks>
/// Every write checks the claim, so a worker that was replaced can store nothing.
/// A lease that ran out still serves until another worker claims the task. The database's clock judges that.
/// </remarks>
public sealed class TaskLease
{
    private readonly GridDatabase _database;
    private readonly int _workerId;
    private readonly long _lengthMilliseconds;

    private TaskLease(GridDatabase database, int workerId, long lengthMilliseconds)
    {
        _database = database;
        _workerId = workerId;
        _lengthMilliseconds = lengthMilliseconds;
    }

    public long TaskId { get; private init; }

    internal int SweepId { get; private init; }

    public SweepPriority Priority { get; private init; }

    /// <summary>True when <see cref="Runs"/> lists attempts to prove optima.</summary>
    public bool HasAttempts => Kind != TaskKind.Runs;

    /// <summary>How often a worker has died with the first of <see cref="Runs"/> unfinished.</summary>
    public int Crashes { get; private init; }

    /// <summary>The runs that were left when the task was claimed.</summary>
    public RunKey[] Runs { get; private init; } = [];

    private TaskKind Kind { get; init; }

    /// <summary>The number of this claim among all that the task has had.</summary>
    private int Claim { get; init; }

    /// <summary>Where <see cref="Runs"/> starts in the task's stored list.</summary>
    private int FirstRun { get; init; }

    /// <returns>Null when the task is finished, cancelled or held by another worker.</returns>
    public static Task<TaskLease?> ClaimAsync(
        GridDatabase database,
        long taskId,
        int workerId,
        TimeSpan length,
        CancellationToken cancellation
    )
    {
        var lengthMilliseconds = (long)length.TotalMilliseconds;
        return database.ChangeAsync(TryClaimAsync, cancellation);

        async Task<TaskLease?> TryClaimAsync(Session session)
        {
            await Schema.VerifyAsync(session, database);

            // A task leased to this very worker is one whose claim succeeded but whose answer was lost.
            var claimed = await session.ListAsync(
                $"""
                UPDATE tasks
                SET state = 'leased', worker_id = {workerId}, claim = claim + 1,
                    due_at = now_ms() + {lengthMilliseconds}
                WHERE id = {taskId} AND (state IN ('queued', 'unsent') OR (state = 'leased' AND worker_id = {workerId}))
                RETURNING sweep_id, priority, claim, crashes, next_run, end_run, runs, kind
                """,
                FromRow
            );
            return claimed.SingleOrDefault();
        }

        TaskLease FromRow(DbDataReader row)
        {
            var nextRun = row.GetInt32(4);
            var endRun = row.GetInt32(5);
            var runs = RunListCodec.Decode(row.Bytes(6));
            return new TaskLease(database, workerId, lengthMilliseconds)
            {
                TaskId = taskId,
                SweepId = row.GetInt32(0),
                Priority = (SweepPriority)row.GetInt32(1),
                Kind = (TaskKind)row.GetInt32(7),
                Claim = row.GetInt32(2),
                Crashes = row.GetInt32(3),
                FirstRun = nextRun,
                Runs = runs[nextRun..endRun],
            };
        }
    }

    /// <summary>Stores results and extends the lease.</summary>
    /// <returns>False when the worker should stop: the task was cancelled, withdrawn or given to another.</returns>
    public async Task<bool> RenewAsync(TaskProgress progress, CancellationToken cancellation)
    {
        var state = await _database.WriteAsync(session => CheckpointAsync(session, progress, "leased"), cancellation);
        return state == "leased";
    }

    /// <summary>Stores results and gives up the task. Any runs left are offered again.</summary>
    /// <returns>False when the results were refused.</returns>
    public async Task<bool> ReleaseAsync(TaskProgress progress, CancellationToken cancellation)
    {
        var state = await _database.WriteAsync(session => CheckpointAsync(session, progress, "unsent"), cancellation);
        return state is not null;
    }

    /// <summary>Sends the task, untouched, to the back of the queue.</summary>
    public Task DeclineAsync(CancellationToken cancellation)
    {
        FormattableString decline = $"""
            UPDATE tasks SET state = 'unsent', worker_id = NULL
            WHERE id = {TaskId} AND claim = {Claim} AND state = 'leased'
            """;
        return _database.ChangeAsync(session => session.ExecuteAsync(decline), cancellation);
    }

    /// <summary>Into how many tasks the runs not yet started should be handed back; 0 to keep them.</summary>
    public async Task<int> PiecesWantedAsync(CancellationToken cancellation)
    {
        // They make way, whole, for a higher priority. They stay while the sweep has other tasks to offer.
        // Otherwise each live worker gets a piece, unless this is the only one.
        FormattableString query = $"""
            SELECT CASE
                WHEN EXISTS (SELECT 1 FROM tasks WHERE state = 'queued' AND priority > {(int)Priority}) THEN 1
                WHEN EXISTS (SELECT 1 FROM tasks WHERE sweep_id = {SweepId} AND state IN ('unsent', 'queued')) THEN 0
                ELSE (SELECT NULLIF(count(*), 1) FROM workers
                      WHERE NOT stopped AND seen_at > now_ms() - {WorkerRegistry.SilenceMilliseconds})
            END
            """;
        var pieces = await _database.ReadAsync(session => session.NumberAsync(query), cancellation);
        return (int)pieces;
    }

    /// <summary>Moves <see cref="Runs"/>[from..to], the task's tail, into new tasks.</summary>
    public Task ShareAsync(int from, int to, int pieces, CancellationToken cancellation) =>
        _database.WriteAsync(session => SplitTailAsync(session, from, to, pieces), cancellation);

    /// <summary>
    /// Sets aside, in a held task, the runs that wait for an attempt. Any others stay with this worker, which must then
    /// claim the task again.
    /// </summary>
    public Task HoldWaitingRunsAsync(CancellationToken cancellation) =>
        _database.WriteAsync(SplitOffWaitingAsync, cancellation);

    private async Task SplitOffWaitingAsync(Session session)
    {
        await session.LockAsync(LockKey.Sweep(SweepId), isShared: true);
        await session.LockAsync(LockKey.BestResults);
        var waitingInstances = await WaitingRuns.InstancesAsync(session, SweepId);
        var waiting = Array.FindAll(Runs, run => waitingInstances.Contains(run.SweepInstanceId));
        var ready = Array.FindAll(Runs, run => !waitingInstances.Contains(run.SweepInstanceId));
        if (waiting.Length == 0)
        {
            return;
        }

        // Ending the claim makes a repeat of this write change nothing.
        var state = ready.Length > 0 ? "leased" : "held";
        var kept = ready.Length > 0 ? ready : waiting;
        var crashes = kept[0] == Runs[0] ? Crashes : 0;
        var rewritten = await session.ExecuteAsync(
            $"""
            UPDATE tasks
            SET state = {state}, claim = claim + 1, crashes = {crashes},
                runs = {RunListCodec.Encode(kept)}, next_run = 0, end_run = {kept.Length}
            WHERE id = {TaskId} AND claim = {Claim} AND state = 'leased'
            """
        );
        if (rewritten == 1 && ready.Length > 0)
        {
            await TaskWriter.InsertAsync(session, SweepId, Kind, [waiting], _workerId, state: "held");
        }
    }

    private async Task SplitTailAsync(Session session, int from, int to, int pieces)
    {
        await session.LockAsync(LockKey.Sweep(SweepId), isShared: true);

        // The test of end_run makes a repeat of this write change nothing.
        var shortened = await session.ExecuteAsync(
            $"""
            UPDATE tasks SET end_run = {FirstRun + from}
            WHERE id = {TaskId} AND claim = {Claim} AND state = 'leased' AND end_run = {FirstRun + to}
            """
        );
        if (shortened == 1)
        {
            var tail = Runs[from..to];
            var runsPerPiece = (tail.Length + pieces - 1) / pieces;
            await TaskWriter.InsertAsync(session, SweepId, Kind, tail.Chunk(runsPerPiece), _workerId);
        }
    }

    /// <returns>The task's state afterwards; null when the claim no longer holds, and nothing was stored.</returns>
    private async Task<string?> CheckpointAsync(Session session, TaskProgress progress, string wantedState)
    {
        await Schema.VerifyAsync(session, _database);
        await session.LockAsync(LockKey.Sweep(SweepId), isShared: true);
        var nextRun = FirstRun + progress.RunsFinished;
        var crashes = progress.RunsFinished > 0 ? 0 : Crashes;
        var updated = await session.ListAsync(
            $"""
            UPDATE tasks
            SET next_run = {nextRun}, crashes = {crashes},
                state = CASE WHEN state = 'cancelled' THEN state ELSE {wantedState} END,
                due_at = now_ms() + {_lengthMilliseconds}
            WHERE id = {TaskId} AND claim = {Claim}
            RETURNING state, end_run - next_run
            """,
            row => (State: row.GetString(0), RunsLeft: row.GetInt32(1))
        );
        if (updated is not [var task])
        {
            return null;
        }

        await StoreAsync(session, progress.Unstored, isCancelled: task.State == "cancelled");
        if (task.RunsLeft == 0)
        {
            await session.ExecuteAsync($"DELETE FROM tasks WHERE id = {TaskId}");
        }

        return task.State;
    }

    private async Task StoreAsync(Session session, IReadOnlyList<FinishedRun> finished, bool isCancelled)
    {
        if (Kind == TaskKind.Runs)
        {
            await ResultWriter.InsertAsync(session, SweepId, _workerId, finished);
            return;
        }

        await AttemptWriter.StoreAsync(session, _workerId, finished);

        // Runs wait for the attempt that their file asks for, even a failed or skipped one, and for no other.
        if (Kind == TaskKind.Attempts && finished.Count > 0)
        {
            HashSet<int> instanceIds = [.. finished.Select(attempt => attempt.InstanceId)];
            await WaitingRuns.ReleaseAsync(session, SweepId, instanceIds, isCancelled);
        }
    }
}
