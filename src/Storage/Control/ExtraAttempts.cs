using CstGrid.Planning.Plans;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Control;

/// <summary>Attempts on a stored sweep's instances, beyond those that its file asks for.</summary>
internal static class ExtraAttempts
{
    /// <returns>The number queued.</returns>
    public static async Task<int> QueueAsync(Session session, int sweepId, ProofEffort effort)
    {
        await session.LockAsync(LockKey.Planning);
        await session.LockAsync(LockKey.Sweep(sweepId));

        // These replace those that an earlier command left waiting.
        await session.ExecuteAsync(
            $"""
            DELETE FROM tasks WHERE sweep_id = {sweepId} AND kind = {(int)TaskKind.ExtraAttempts} AND state <> 'leased'
            """
        );

        var instances = await session.ListAsync(
            $"SELECT id, instance_id FROM sweep_instances WHERE sweep_id = {sweepId} ORDER BY position, id",
            row => (Id: row.GetInt32(0), InstanceId: row.GetInt32(1))
        );
        var instanceIds = instances.ToDictionary();
        var history = await AttemptHistory.ReadAsync(session, instanceIds.Values);
        await AddOpenAttemptsAsync(session, sweepId, instanceIds, history);

        var worthTrying = instances
            .DistinctBy(instance => instance.InstanceId)
            .Where(instance => history.IsWorthTrying(instance.InstanceId, effort))
            .Select(instance => instance.Id)
            .ToArray();
        await AttemptWriter.QueueAsync(session, sweepId, TaskKind.ExtraAttempts, worthTrying, effort);
        return worthTrying.Length;
    }

    /// <summary>Counts the attempts that are on their way as already made.</summary>
    private static async Task AddOpenAttemptsAsync(
        Session session,
        int sweepId,
        Dictionary<int, int> instanceIds,
        AttemptHistory history
    )
    {
        var parameterSets = await session.ListAsync(
            $"SELECT id, parameters FROM parameter_sets WHERE solver = {ProofEffort.Solver}",
            row => (row.GetInt32(0), ProofEffort.FromJson(row.GetString(1)))
        );
        var efforts = parameterSets.ToDictionary();

        List<OpenTask> tasks = [];
        await OpenTask.ForEachAsync(session, sweepId, TaskKind.Attempts, tasks.Add);
        await OpenTask.ForEachAsync(session, sweepId, TaskKind.ExtraAttempts, tasks.Add);
        foreach (var attempt in tasks.Where(task => !task.IsCancelled).SelectMany(task => task.Runs))
        {
            history.Add(instanceIds[attempt.SweepInstanceId], efforts[attempt.ParameterSetId]);
        }
    }
}
