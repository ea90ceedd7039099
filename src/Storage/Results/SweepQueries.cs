using System.Data.Common;
using System.Text.Json;
using CstGrid.Core.Problems;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Results;

/// <summary>Reads everything about a sweep but its runs.</summary>
internal static class SweepQueries
{
    public static async Task<SweepOutline> ReadAsync(Session session, string name)
    {
        var id = await session.SweepIdAsync(name);
        var (problem, planned) = (
            await session.ListAsync($"SELECT problem, total_runs FROM sweeps WHERE id = {id}", row =>
                (row.GetString(0), row.GetInt64(1))
            )
        ).Single();
        return new SweepOutline(
            id,
            name,
            ProblemNames.Parse(problem),
            planned,
            StoredRuns: planned
                - await session.NumberAsync($"SELECT sum(end_run - next_run) FROM tasks WHERE sweep_id = {id}"),
            await InstancesAsync(session, id),
            await SettingsAsync(session, id),
            await WorkersAsync(session),
            await RevisionsAsync(session, id)
        );
    }

    /// <summary>Reads the row's first three columns: id, solver and parameters.</summary>
    public static StoredSetting Setting(DbDataReader row)
    {
        using var parameters = JsonDocument.Parse(row.GetString(2));
        var values = parameters
            .RootElement.EnumerateObject()
            .ToDictionary(parameter => parameter.Name, parameter => parameter.Value.GetDecimal());
        return new StoredSetting(row.GetInt32(0), row.GetString(1), row.GetString(2), values);
    }

    private static Task<List<StoredInstance>> InstancesAsync(Session session, int sweepId) =>
        session.ListAsync(
            $"""
            SELECT si.id, si.instance_id, si.name, si.instance_group, si.attributes, t.vertices, t.edges, t.scale, t.lower_bound,
                   t.best_known, t.optimum, t.proven, t.declared_optimum, t.declared_is_wrong, si.stop_at
            FROM sweep_instances si JOIN instance_targets t ON t.sweep_instance_id = si.id
            WHERE si.sweep_id = {sweepId} ORDER BY si.position, si.id
            """,
            row => new StoredInstance(
                row.GetInt32(0),
                row.GetInt32(1),
                row.GetString(2),
                row.GetString(3),
                row.GetString(4),
                row.GetInt32(5),
                row.GetInt32(6),
                row.GetInt64(7),
                row.GetInt64(8),
                row.NullableInt64(9),
                row.NullableInt64(10),
                row.GetBoolean(11),
                row.NullableInt64(12),
                row.GetBoolean(13),
                row.NullableInt64(14)
            )
        );

    // Ids depend on what other sweeps came first, so they cannot give the order.
    private static async Task<List<StoredSetting>> SettingsAsync(Session session, int sweepId)
    {
        var settings = await session.ListAsync(
            $"SELECT id, solver, parameters FROM parameter_sets WHERE id IN (SELECT DISTINCT parameter_set_id FROM runs WHERE sweep_id = {sweepId})",
            Setting
        );
        var keys = settings.SelectMany(setting => setting.Values.Keys).Distinct().Order(StringComparer.Ordinal);
        return
        [
            .. keys.Aggregate(settings.OrderBy(setting => setting.Solver, StringComparer.Ordinal), (ordered, key) =>
                ordered.ThenBy(setting => setting.Values.GetValueOrDefault(key, decimal.MaxValue))
            ),
        ];
    }

    private static async Task<Dictionary<int, StoredWorker>> WorkersAsync(Session session)
    {
        Dictionary<int, StoredWorker> workers = [];
        await session.ForEachAsync($"SELECT id, name, host, cpu, runtime, program_version FROM workers", row =>
            workers.Add(
                row.GetInt32(0),
                new StoredWorker(
                    row.GetString(1),
                    row.GetString(2),
                    row.GetString(3),
                    row.GetString(4),
                    row.GetString(5)
                )
            )
        );
        return workers;
    }

    private static Task<List<StoredRevision>> RevisionsAsync(Session session, int sweepId) =>
        session.ListAsync(
            $"SELECT text, program_version, submitted_at FROM sweep_revisions WHERE sweep_id = {sweepId} ORDER BY id",
            row => new StoredRevision(row.GetString(0), row.GetString(1), row.GetDateTime(2))
        );
}
