using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Control;

/// <summary>A run that starts again and again, because its workers are told to stop before it ends.</summary>
public sealed record InterruptedRun(int SweepId, int Times, string Instance, string Solver, long Seed)
{
    private const int FewestTimes = 2;

    /// <summary>The most often interrupted run of each sweep that has one.</summary>
    /// <param name="sweepId">Null for every sweep.</param>
    public static async Task<List<InterruptedRun>> ReadAsync(Session session, int? sweepId)
    {
        var tasks = await session.ListAsync(
            $"""
            SELECT sweep_id, interruptions, runs, next_run FROM tasks
            WHERE interruptions >= {FewestTimes} AND state <> 'cancelled'
              AND sweep_id BETWEEN {sweepId ?? 0} AND {sweepId ?? int.MaxValue}
            ORDER BY interruptions DESC, id
            """,
            row => (SweepId: row.GetInt32(0), Times: row.GetInt32(1), Runs: row.Bytes(2), NextRun: row.GetInt32(3))
        );

        List<InterruptedRun> interrupted = [];
        foreach (var task in tasks.DistinctBy(task => task.SweepId))
        {
            var run = RunListCodec.Decode(task.Runs)[task.NextRun];
            await session.ForEachAsync(
                $"""
                SELECT si.name, p.solver FROM sweep_instances si, parameter_sets p
                WHERE si.id = {run.SweepInstanceId} AND p.id = {run.ParameterSetId}
                """,
                row => interrupted.Add(new(task.SweepId, task.Times, row.GetString(0), row.GetString(1), run.Seed))
            );
        }

        return interrupted;
    }
}
