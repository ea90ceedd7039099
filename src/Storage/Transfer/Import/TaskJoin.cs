using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Transfer.Rows;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>Keeps each of a sweep's runs either stored or in one task, while an import adds to both.</summary>
internal sealed class TaskJoin
{
    private const int RunsPerLookup = 2000;

    private readonly Session _home;
    private readonly int _sweepId;
    private readonly RunKeySet _pending = new();
    private readonly RunKeySet _cancelled = new();

    private TaskJoin(Session home, int sweepId)
    {
        _home = home;
        _sweepId = sweepId;
    }

    /// <summary>The runs that were unfinished here, and that the file has finished.</summary>
    public long Settled { get; private set; }

    public static async Task<TaskJoin> ReadAsync(Session home, int sweepId)
    {
        var join = new TaskJoin(home, sweepId);
        await OpenTask.ForEachAsync(home, sweepId, TaskKind.Runs, task =>
            Array.ForEach(task.Runs, (task.IsCancelled ? join._cancelled : join._pending).Add)
        );
        return join;
    }

    public bool IsPending(RunKey run) => _pending.Contains(run);

    /// <summary>Notes that a run is now stored.</summary>
    public void Settle(RunKey run)
    {
        if (_pending.Remove(run) || _cancelled.Remove(run))
        {
            Settled++;
        }
    }

    /// <summary>A worker that holds such a task loses its claim, and the rest is queued again.</summary>
    public async Task RemoveSettledAsync()
    {
        if (Settled == 0)
        {
            return;
        }

        List<long> emptied = [];
        await foreach (var (id, runs) in ListsAsync(_home, _sweepId))
        {
            var left = Array.FindAll(runs, IsInTask);
            if (left.Length == 0)
            {
                emptied.Add(id);
            }
            else if (left.Length < runs.Length)
            {
                await _home.ExecuteAsync(
                    $"""
                    UPDATE tasks
                    SET state = CASE WHEN state = 'leased' THEN 'queued' ELSE state END, claim = 0, crashes = 0,
                        interruptions = 0, runs = {RunListCodec.Encode(left)}, next_run = 0, end_run = {left.Length}
                    WHERE id = {id}
                    """
                );
            }
        }

        await TaskWriter.DeleteAsync(_home, emptied);
    }

    /// <summary>The file's unfinished runs that are neither stored nor in a task here, task by task.</summary>
    public async IAsyncEnumerable<List<RunKey>> UnknownAsync(
        Session file,
        int fileSweepId,
        Func<RunKey, RunKey> keyHere
    )
    {
        var store = RunStore.Of(_home);
        await foreach (var (_, runs) in ListsAsync(file, fileSweepId))
        {
            List<RunKey> unknown = [];
            foreach (var keys in runs.Select(keyHere).Distinct().Where(run => !IsInTask(run)).Chunk(RunsPerLookup))
            {
                var stored = await store.FindAsync(_sweepId, keys);
                unknown.AddRange(keys.Where(run => !stored.ContainsKey(run)));
            }

            if (unknown.Count > 0)
            {
                unknown.ForEach(_cancelled.Add);
                yield return unknown;
            }
        }
    }

    // One at a time, and with no query left open, so that the caller can write in between.
    private static async IAsyncEnumerable<(long Id, RunKey[] Runs)> ListsAsync(Session session, int sweepId)
    {
        var ids = await session.ListAsync(
            $"SELECT id FROM tasks WHERE sweep_id = {sweepId} AND kind = {(int)TaskKind.Runs} ORDER BY id",
            row => row.GetInt64(0)
        );
        foreach (var id in ids)
        {
            var runs = await session.SingleAsync($"SELECT runs, next_run, end_run FROM tasks WHERE id = {id}", row =>
                RunListCodec.Decode(row.Bytes(0))[row.GetInt32(1)..row.GetInt32(2)]
            );
            yield return (id, runs);
        }
    }

    private bool IsInTask(RunKey run) => _pending.Contains(run) || _cancelled.Contains(run);
}
