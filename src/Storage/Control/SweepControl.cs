using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Control;

/// <summary>Cancels, resumes, retries and deletes.</summary>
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

    public Task CancelAsync() =>
        ExclusivelyAsync(session =>
            session.ExecuteAsync($"UPDATE tasks SET state = 'cancelled' WHERE sweep_id = {sweepId}")
        );

    public Task ResumeAsync() => ExclusivelyAsync(session => TaskWriter.ReopenAsync(session, sweepId));

    /// <returns>The number of failed runs that are now waiting again.</returns>
    public Task<int> RetryAsync() => ExclusivelyAsync(RequeueFailedRunsAsync);

    /// <summary>An instance goes too, unless another sweep has it.</summary>
    public Task DeleteAsync() => database.WriteAsync(DeleteSweepAsync, cancellation);

    private async Task<int> RequeueFailedRunsAsync(Session session)
    {
        var failed = await session.ListAsync(
            $"""
            DELETE FROM runs WHERE sweep_id = {sweepId} AND status = 'failed'
            RETURNING sweep_instance_id, parameter_set_id, seed
            """,
            row => new RunKey(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2))
        );
        var ordered = failed.OrderBy(run => (run.Seed, run.SweepInstanceId, run.ParameterSetId)).ToList();

        // Their lengths are unknown here, so each counts as long.
        await TaskWriter.InsertAsync(session, sweepId, TaskBatcher.Batch(ordered, seconds: _ => 1));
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

    private Task<int> ExclusivelyAsync(Func<Session, Task<int>> work) =>
        database.WriteAsync(
            async session =>
            {
                await session.LockAsync(LockKey.Sweep(sweepId));
                return await work(session);
            },
            cancellation
        );
}
