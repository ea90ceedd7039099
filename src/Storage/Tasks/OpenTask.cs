using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Tasks;

/// <summary>A stored task with what is left of its list.</summary>
internal sealed record OpenTask(long Id, bool IsCancelled, RunKey[] Runs)
{
    /// <summary>One at a time, since a sweep's tasks may hold a hundred million runs.</summary>
    public static Task ForEachAsync(Session session, int sweepId, TaskKind kind, Action<OpenTask> onTask) =>
        session.ForEachAsync(
            $"SELECT id, state, runs, next_run, end_run FROM tasks WHERE sweep_id = {sweepId} AND kind = {(int)kind}",
            row =>
            {
                var isCancelled = row.GetString(1) == "cancelled";
                var runs = RunListCodec.Decode(row.Bytes(2));
                var nextRun = row.GetInt32(3);
                var endRun = row.GetInt32(4);
                onTask(new OpenTask(row.GetInt64(0), isCancelled, runs[nextRun..endRun]));
            }
        );
}
