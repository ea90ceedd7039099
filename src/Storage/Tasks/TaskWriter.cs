using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Tasks;

/// <summary>Adds tasks to a sweep, each in the lane that its runs call for. The caller holds the sweep's lock.</summary>
internal sealed class TaskWriter(Session session, int sweepId, TaskKind kind)
{
    private const int TasksPerStatement = 500;
    private const int RunsPerStatement = 1_000_000;

    private readonly Dictionary<string, int> _lanes = [];

    public string State { get; init; } = "queued";

    /// <inheritdoc cref="Lane.FailedOn"/>
    public IReadOnlyList<int> FailedOn { get; init; } = [];

    /// <inheritdoc cref="CrashCount"/>
    public int Crashes { get; init; }

    private string FailedOnText => string.Join(' ', FailedOn);

    /// <summary>Puts runs that are neither stored nor in a task into new tasks.</summary>
    /// <param name="runs">Read twice.</param>
    public static Task RequeueAsync(Session session, int sweepId, IEnumerable<RunKey> runs, bool isCancelled)
    {
        var writer = new TaskWriter(session, sweepId, TaskKind.Runs) { State = isCancelled ? "cancelled" : "queued" };

        // Their lengths are unknown here. Workers split the tasks that prove long.
        return writer.InsertAsync(TaskBatcher.Batch(runs, seconds: _ => 0.01));
    }

    /// <summary>A worker that holds one of them can then store nothing more of it.</summary>
    public static Task DeleteAsync(Session session, IEnumerable<long> ids) =>
        session.ExecuteBatchAsync(
            "DELETE FROM tasks WHERE id IN (SELECT stale FROM batch)",
            BatchColumn.Of("stale", ids, id => id)
        );

    /// <summary>Queues the tasks that were cancelled or held.</summary>
    public static Task<int> ReopenAsync(Session session, int sweepId) =>
        session.ExecuteAsync(
            $"UPDATE tasks SET state = 'queued' WHERE sweep_id = {sweepId} AND state IN ('cancelled', 'held')"
        );

    /// <summary>Adds tasks, numbered in the order given.</summary>
    public async Task InsertAsync(IEnumerable<IReadOnlyCollection<RunKey>> tasks)
    {
        List<IReadOnlyCollection<RunKey>> chunk = [];
        var chunkRuns = 0;
        foreach (var task in tasks)
        {
            chunk.Add(task);
            chunkRuns += task.Count;
            if (chunk.Count == TasksPerStatement || chunkRuns >= RunsPerStatement)
            {
                await InsertChunkAsync(chunk);
                chunk.Clear();
                chunkRuns = 0;
            }
        }

        if (chunk.Count > 0)
        {
            await InsertChunkAsync(chunk);
        }
    }

    private async Task InsertChunkAsync(List<IReadOnlyCollection<RunKey>> tasks)
    {
        var settings = await TaskSetting.ReadAsync(session, tasks.SelectMany(runs => runs));
        List<int> laneIds = [];
        foreach (var runs in tasks)
        {
            // Every worker can make attempts.
            var solvers = kind == TaskKind.Runs ? SolversOf(runs, settings) : "";
            laneIds.Add(await LaneIdAsync(solvers));
        }

        await session.ExecuteBatchAsync(
            """
            INSERT INTO tasks (sweep_id, kind, lane_id, state, due_at, claim, crashes, next_run, end_run, runs)
            SELECT sweep_id, kind, lane_id, state, 0, 0, crashes, 0, end_run, runs FROM batch
            """,
            BatchColumn.Of("sweep_id", tasks, _ => sweepId),
            BatchColumn.Of("kind", tasks, _ => (int)kind),
            BatchColumn.Of("lane_id", laneIds, id => id),
            BatchColumn.Of("state", tasks, _ => State),
            BatchColumn.Of("crashes", tasks, _ => Crashes),
            BatchColumn.Of("end_run", tasks, runs => runs.Count),
            BatchColumn.Of("runs", tasks, RunListCodec.Encode)
        );
    }

    private static string SolversOf(IReadOnlyCollection<RunKey> runs, Dictionary<int, TaskSetting> settings)
    {
        HashSet<int> parameterSets = [];
        List<SolverKey> solvers = [];
        foreach (var run in runs)
        {
            if (parameterSets.Add(run.ParameterSetId))
            {
                solvers.Add(settings[run.ParameterSetId].Key);
            }
        }

        return SolverKey.Join(solvers);
    }

    private async Task<int> LaneIdAsync(string solvers)
    {
        if (!_lanes.TryGetValue(solvers, out var id))
        {
            id = await FindLaneAsync(solvers) ?? await AddLaneAsync(solvers);
            _lanes[solvers] = id;
        }

        return id;
    }

    private async Task<int?> FindLaneAsync(string solvers)
    {
        FormattableString fresh =
            $"SELECT id FROM lanes WHERE sweep_id = {sweepId} AND solvers = {solvers} AND failed_on = ''";

        // A lane of retries is dropped once it is empty, so it is used again only while we can pin one of its tasks.
        FormattableString retries = $"""
            SELECT lane_id FROM tasks WHERE state = 'queued' AND lane_id IN (
                SELECT id FROM lanes WHERE sweep_id = {sweepId} AND solvers = {solvers} AND failed_on = {FailedOnText})
            LIMIT 1 skip_locked()
            """;
        var ids = await session.ListAsync(FailedOn.Count == 0 ? fresh : retries, row => row.GetInt32(0));
        return ids.Count > 0 ? ids[0] : null;
    }

    private Task<int> AddLaneAsync(string solvers) =>
        session.SingleAsync(
            $"""
            INSERT INTO lanes (sweep_id, solvers, failed_on) VALUES ({sweepId}, {solvers}, {FailedOnText})
            RETURNING id
            """,
            row => row.GetInt32(0)
        );
}
