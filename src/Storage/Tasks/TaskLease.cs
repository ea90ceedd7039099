using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Workers;

namespace CstGrid.Storage.Tasks;

/// <summary>
/// One worker's claim on a task. Every write checks the claim, so a worker that was replaced can store nothing.
/// A lease that ran out still serves until another worker claims the task.
/// </summary>
public sealed class TaskLease
{
    private readonly GridDatabase _database;
    private readonly int _workerId;
    private readonly TimeSpan _length;

    private TaskLease(GridDatabase database, int workerId, TimeSpan length) =>
        (_database, _workerId, _length) = (database, workerId, length);

    public long TaskId { get; private init; }

    public int SweepId { get; private init; }

    public SweepPriority Priority { get; private init; }

    /// <summary>How often a worker has died with the first of <see cref="Runs"/> unfinished.</summary>
    public int Crashes { get; private init; }

    /// <summary>The runs that were left when the task was claimed.</summary>
    public RunKey[] Runs { get; private init; } = [];

    private int Claim { get; init; }

    private int FirstRun { get; init; }

    /// <returns>Null when the task is finished, cancelled or held by another worker.</returns>
    public static Task<TaskLease?> ClaimAsync(
        GridDatabase database,
        long taskId,
        int workerId,
        TimeSpan length,
        CancellationToken cancellation
    ) =>
        database.ChangeAsync(
            async session =>
            {
                await Schema.VerifyAsync(session, database);

                // A task leased to this very worker is one whose claim succeeded but whose answer was lost.
                var claimed = await session.ListAsync(
                    $"""
                    UPDATE tasks SET state = 'leased', worker_id = {workerId}, claim = claim + 1, due_at = now_ms() + {(long)
                        length.TotalMilliseconds}
                    WHERE id = {taskId} AND (state IN ('queued', 'unsent') OR (state = 'leased' AND worker_id = {workerId}))
                    RETURNING sweep_id, priority, claim, crashes, next_run, end_run, runs
                    """,
                    row => new TaskLease(database, workerId, length)
                    {
                        TaskId = taskId,
                        SweepId = row.GetInt32(0),
                        Priority = (SweepPriority)row.GetInt32(1),
                        Claim = row.GetInt32(2),
                        Crashes = row.GetInt32(3),
                        FirstRun = row.GetInt32(4),
                        Runs = RunListCodec.Decode(row.Bytes(6))[row.GetInt32(4)..row.GetInt32(5)],
                    }
                );
                return claimed.SingleOrDefault();
            },
            cancellation
        );

    /// <summary>Stores results and extends the lease.</summary>
    /// <returns>False when the worker should stop: the task was cancelled, withdrawn or given to another.</returns>
    public async Task<bool> RenewAsync(TaskProgress progress, CancellationToken cancellation) =>
        await CheckpointAsync(progress, "leased", cancellation) == "leased";

    /// <summary>Stores results and gives up the task. Any runs left are offered again.</summary>
    /// <returns>False when the results were refused.</returns>
    public async Task<bool> ReleaseAsync(TaskProgress progress, CancellationToken cancellation) =>
        await CheckpointAsync(progress, "unsent", cancellation) is not null;

    /// <summary>Sends the task, untouched, to the back of the queue.</summary>
    public Task DeclineAsync(CancellationToken cancellation) =>
        _database.ChangeAsync(
            session =>
                session.ExecuteAsync(
                    $"UPDATE tasks SET state = 'unsent', worker_id = NULL WHERE id = {TaskId} AND claim = {Claim} AND state = 'leased'"
                ),
            cancellation
        );

    /// <summary>Into how many tasks the runs not yet started should be handed back; 0 to keep them.</summary>
    public async Task<int> PiecesWantedAsync(CancellationToken cancellation) =>
        (int)
            await _database.ReadAsync(
                session =>
                    session.NumberAsync(
                        $"""
                        SELECT CASE
                            WHEN EXISTS (SELECT 1 FROM tasks WHERE state = 'queued' AND priority > {(int)Priority}) THEN 1
                            WHEN EXISTS (SELECT 1 FROM tasks WHERE sweep_id = {SweepId} AND state IN ('unsent', 'queued')) THEN 0
                            ELSE (SELECT NULLIF(count(*), 1) FROM workers WHERE NOT stopped AND seen_at > now_ms() - {WorkerRegistry.SilenceMilliseconds})
                        END
                        """
                    ),
                cancellation
            );

    /// <summary>Moves <see cref="Runs"/>[from..to], the task's tail, into new tasks.</summary>
    public Task ShareAsync(int from, int to, int pieces, CancellationToken cancellation) =>
        _database.WriteAsync(
            async session =>
            {
                await session.LockAsync(LockKey.Sweep(SweepId), isShared: true);
                var shortened = await session.ExecuteAsync(
                    $"UPDATE tasks SET end_run = {FirstRun + from} WHERE id = {TaskId} AND claim = {Claim} AND state = 'leased' AND end_run = {FirstRun + to}"
                );
                if (shortened == 1)
                {
                    await TaskWriter.InsertAsync(
                        session,
                        SweepId,
                        Runs[from..to].Chunk((to - from + pieces - 1) / pieces),
                        _workerId
                    );
                }
            },
            cancellation
        );

    private Task<string?> CheckpointAsync(TaskProgress progress, string state, CancellationToken cancellation) =>
        _database.WriteAsync(
            async session =>
            {
                await Schema.VerifyAsync(session, _database);
                await session.LockAsync(LockKey.Sweep(SweepId), isShared: true);
                var updated = await session.ListAsync(
                    $"""
                    UPDATE tasks SET next_run = {FirstRun + progress.RunsFinished}, crashes = {(
                        progress.RunsFinished > 0 ? 0 : Crashes
                    )},
                        state = CASE WHEN state = 'cancelled' THEN state ELSE {state} END, due_at = now_ms() + {(long)
                        _length.TotalMilliseconds}
                    WHERE id = {TaskId} AND claim = {Claim}
                    RETURNING state, end_run - next_run
                    """,
                    row => (State: row.GetString(0), RunsLeft: row.GetInt32(1))
                );
                if (updated is not [var task])
                {
                    return null;
                }

                await ResultWriter.InsertAsync(session, SweepId, _workerId, progress.Unstored);
                if (task.RunsLeft == 0)
                {
                    await session.ExecuteAsync($"DELETE FROM tasks WHERE id = {TaskId}");
                }

                return task.State;
            },
            cancellation
        );
}

/// <param name="RunsFinished">Counted from the claim.</param>
/// <param name="Unstored">Those of them that no earlier checkpoint stored.</param>
public sealed record TaskProgress(int RunsFinished, IReadOnlyList<FinishedRun> Unstored);
