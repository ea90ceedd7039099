using System.Runtime.CompilerServices;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Workers;

/// <summary>The first unstored run of a worker's task: the one it is on, unless its runs are short.</summary>
/// <param name="IsAttempt">True for an attempt to prove the instance's optimum.</param>
public sealed record CurrentRun(string Instance, string Solver, long Seed, bool IsAttempt)
{
    /// <returns>By the worker's id.</returns>
    public static async Task<Dictionary<int, CurrentRun>> ReadAsync(Session session)
    {
        var held = await session.ListAsync(
            $"SELECT worker_id, kind, runs, next_run FROM tasks WHERE state = 'leased' AND next_run < end_run",
            row =>
                (
                    Worker: row.GetInt32(0),
                    Kind: (TaskKind)row.GetInt32(1),
                    Key: RunListCodec.Decode(row.Bytes(2))[row.GetInt32(3)]
                )
        );
        Dictionary<int, CurrentRun> runs = [];
        if (held.Count == 0)
        {
            return runs;
        }

        var instances = await NamesAsync(
            session,
            "name FROM sweep_instances",
            held.Select(task => task.Key.SweepInstanceId)
        );
        var solvers = await NamesAsync(
            session,
            "solver FROM parameter_sets",
            held.Select(task => task.Key.ParameterSetId)
        );
        foreach (var (worker, kind, key) in held)
        {
            // The sweep may have been deleted meanwhile.
            if (
                instances.TryGetValue(key.SweepInstanceId, out var instance)
                && solvers.TryGetValue(key.ParameterSetId, out var solver)
            )
            {
                runs[worker] = new CurrentRun(instance, solver, key.Seed, IsAttempt: kind != TaskKind.Runs);
            }
        }

        return runs;
    }

    private static async Task<Dictionary<int, string>> NamesAsync(Session session, string source, IEnumerable<int> ids)
    {
        var query = FormattableStringFactory.Create(
            $"SELECT id, {source} WHERE id IN ({string.Join(',', ids.Distinct())})"
        );
        var names = await session.ListAsync(query, row => (row.GetInt32(0), row.GetString(1)));
        return names.ToDictionary();
    }
}
