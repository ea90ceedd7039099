using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Control;

/// <summary>Cancels, resumes, retries, proves and deletes.</summary>
/// <remarks>Each waits for workers' open writes and shuts out new ones while it works.</remarks>
public sealed class SweepControl(GridDatabase database, int sweepId, CancellationToken cancellation)
{
    public GridDatabase Database => database;

    public int Id => sweepId;

    public CancellationToken Cancellation => cancellation;

    public async Task<SweepStatus> StatusAsync()
    {
        var statuses = await database.ReadAsync(
            session => SweepStatus.ReadAsync(session, sweepId, countRuns: false),
            cancellation
        );
        return statuses.SingleOrDefault() ?? throw new InvalidOperationException("the sweep has just been deleted");
    }

    public Task CancelAsync() => ExclusivelyAsync(CancelTasksAsync);

    public Task ResumeAsync() => ExclusivelyAsync(ReopenAsync);

    /// <summary>Queues the planned runs that are neither stored nor in a task.</summary>
    /// <returns>Their number.</returns>
    public Task<long> MendAsync() => ExclusivelyAsync(session => SweepAudit.MendAsync(session, sweepId));

    /// <summary>It falls only when the database goes back in time.</summary>
    public Task<long> CountSubmissionsAsync()
    {
        FormattableString query = $"SELECT submissions FROM plans WHERE sweep_id = {sweepId}";
        return database.ReadAsync(session => session.NumberAsync(query), cancellation);
    }

    /// <returns>The number of failed runs that are now waiting again.</returns>
    public Task<int> RetryAsync() => ExclusivelyAsync(RequeueFailedRunsAsync);

    /// <summary>An instance goes too, unless another sweep has it.</summary>
    public Task DeleteAsync() => database.WriteAsync(DeleteSweepAsync, cancellation);

    /// <summary>Queues an attempt on each of the sweep's graphs that is neither proven nor tried as hard.</summary>
    /// <returns>The number queued.</returns>
    public Task<int> ProveAsync(ProofEffort effort) =>
        database.WriteAsync(session => ExtraAttempts.QueueAsync(session, sweepId, effort), cancellation);

    private async Task<int> ReopenAsync(Session session)
    {
        await SweepAudit.MendAsync(session, sweepId);
        return await TaskWriter.ReopenAsync(session, sweepId);
    }

    // Extra attempts are dropped, so that carrying on with the runs does not bring them back.
    private async Task<int> CancelTasksAsync(Session session)
    {
        await session.ExecuteAsync(
            $"UPDATE tunings SET state = 'cancelled' WHERE sweep_id = {sweepId} AND state = 'racing'"
        );
        await session.ExecuteAsync(
            $"DELETE FROM tasks WHERE sweep_id = {sweepId} AND kind = {(int)TaskKind.ExtraAttempts}"
        );
        return await session.ExecuteAsync($"UPDATE tasks SET state = 'cancelled' WHERE sweep_id = {sweepId}");
    }

    private async Task<int> RequeueFailedRunsAsync(Session session)
    {
        // No run is stored between the two statements, since the sweep is locked. "+ 0" keeps the database from going
        // through all the runs by their key, in place of sorting the failed ones.
        var failed = new PackedRunList();
        await session.ForEachAsync(
            $"""
            SELECT sweep_instance_id, parameter_set_id, seed FROM runs WHERE sweep_id = {sweepId} AND status = 'failed'
            ORDER BY seed + 0, sweep_instance_id, parameter_set_id
            """,
            row => failed.Add(new RunKey(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2)))
        );
        await session.ExecuteAsync($"DELETE FROM runs WHERE sweep_id = {sweepId} AND status = 'failed'");
        await TaskWriter.RequeueAsync(session, sweepId, failed.Runs(), isCancelled: false);
        if (failed.Count > 0)
        {
            // Otherwise they might wait for a cancelled attempt.
            await session.ExecuteAsync(
                $"""
                UPDATE tasks SET state = 'queued'
                WHERE sweep_id = {sweepId} AND kind = {(int)TaskKind.Attempts} AND state = 'cancelled'
                """
            );
        }

        return failed.Count;
    }

    private async Task DeleteSweepAsync(Session session)
    {
        await session.LockAsync(LockKey.Planning);
        await session.LockAsync(LockKey.Sweep(sweepId));
        await session.ExecuteAsync($"DELETE FROM runs WHERE sweep_id = {sweepId}");
        await session.ExecuteAsync($"DELETE FROM sweeps WHERE id = {sweepId}");
        await session.ExecuteAsync(
            $"DELETE FROM instances WHERE NOT EXISTS (SELECT 1 FROM sweep_instances WHERE instance_id = instances.id)"
        );
    }

    private Task<T> ExclusivelyAsync<T>(Func<Session, Task<T>> work) =>
        database.WriteAsync(
            async session =>
            {
                await session.LockAsync(LockKey.Sweep(sweepId));
                var result = await work(session);
                await TaskLease.ExtendBlockedAsync(session, sweepId);
                return result;
            },
            cancellation
        );
}
