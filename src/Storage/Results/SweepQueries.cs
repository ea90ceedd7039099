using System.Data.Common;
using System.Text.Json;
using CstGrid.Core.Problems;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tunings;

namespace CstGrid.Storage.Results;

/// <summary>Reads everything about a sweep but its runs.</summary>
internal static class SweepQueries
{
    /// <param name="checkSize">Is told the name and the number of stored runs before any query goes through them.</param>
    public static async Task<SweepOutline> ReadAsync(Session session, string name, Action<string, long>? checkSize)
    {
        var id = await session.SweepIdAsync(name);
        var sweep = await session.SingleAsync(
            $"SELECT problem, total_runs, stop_at_optimum FROM sweeps WHERE id = {id}",
            row => new
            {
                Problem = row.GetString(0),
                PlannedRuns = row.GetInt64(1),
                StopsAtOptimum = row.GetBoolean(2),
            }
        );
        var problem = ProblemNames.Parse(sweep.Problem);
        var runsInTasks = await session.NumberAsync(
            $"SELECT sum(end_run - next_run) FROM tasks WHERE sweep_id = {id} AND kind = {(int)TaskKind.Runs}"
        );
        var pendingAttempts = await session.NumberAsync(
            $"""
            SELECT sum(end_run - next_run) FROM tasks
            WHERE sweep_id = {id} AND kind <> {(int)TaskKind.Runs} AND state <> 'cancelled'
            """
        );
        var storedRuns = sweep.PlannedRuns - runsInTasks;
        checkSize?.Invoke(name, storedRuns);
        var worstStops = sweep.StopsAtOptimum ? await WorstStopsAsync(session, id) : null;
        var race = await RaceStore.ReadAsync(session, id);
        return new SweepOutline(
            id,
            name,
            problem,
            sweep.PlannedRuns,
            storedRuns,
            await InstancesAsync(session, id, worstStops),
            await SettingsAsync(session, id),
            await WorkersAsync(session),
            await RevisionsAsync(session, id)
        )
        {
            PendingAttempts = pendingAttempts,
            Race = race?.Record,
            StopsAtOptimum = sweep.StopsAtOptimum,
        };
    }

    public static Task<Instance> ContentAsync(Session session, int contentId) =>
        session.SingleAsync($"SELECT content FROM instances WHERE id = {contentId}", row =>
            InstanceCodec.Decode(row.Bytes(0))
        );

    /// <summary>Reads the row's first four columns: id, solver, parameters and revision.</summary>
    public static StoredSetting Setting(DbDataReader row)
    {
        var json = row.GetString(2);
        var revision = row.GetString(3);
        using var document = JsonDocument.Parse(json);
        Dictionary<string, decimal> numbers = [];
        Dictionary<string, string> choices = [];
        Dictionary<string, StoredScaledValue> scaled = [];
        foreach (var parameter in document.RootElement.EnumerateObject())
        {
            if (parameter.Value.ValueKind == JsonValueKind.String)
            {
                choices.Add(parameter.Name, parameter.Value.ToString());
            }
            else if (parameter.Value.ValueKind == JsonValueKind.Object)
            {
                scaled.Add(parameter.Name, StoredScaledValue.Read(parameter.Value));
            }
            else
            {
                numbers.Add(parameter.Name, parameter.Value.GetDecimal());
            }
        }

        return new StoredSetting(Id: row.GetInt32(0), Solver: row.GetString(1), json, numbers)
        {
            Choices = choices,
            Scaled = scaled,
            Revision = revision.Length == 0 ? null : revision,
        };
    }

    private static async Task<Dictionary<int, long>> WorstStopsAsync(Session session, int sweepId)
    {
        // SQLite would sort all the runs for a GROUP BY.
        Dictionary<int, long> stops = [];
        await session.ForEachAsync(
            $"SELECT DISTINCT sweep_instance_id, objective FROM runs WHERE sweep_id = {sweepId} AND objective <= stop_at",
            row =>
            {
                var instance = row.GetInt32(0);
                stops[instance] = Math.Max(row.GetInt64(1), stops.GetValueOrDefault(instance));
            }
        );
        return stops;
    }

    private static Task<List<StoredInstance>> InstancesAsync(
        Session session,
        int sweepId,
        Dictionary<int, long>? worstStops
    ) =>
        session.ListAsync(
            $"""
            SELECT si.id, si.instance_id, si.name, si.instance_group, si.attributes,
                   t.vertices, t.edges, t.scale, t.lower_bound, t.best_known, t.optimum, t.proven,
                   t.declared_optimum, t.declared_is_wrong, i.withdrawn_bound,
                   t.proof_is_imported, t.bound_is_imported, t.refuted_import
            FROM sweep_instances si JOIN instance_targets t ON t.sweep_instance_id = si.id
            JOIN instances i ON i.id = si.instance_id
            WHERE si.sweep_id = {sweepId} ORDER BY si.position, si.id
            """,
            row => new StoredInstance(
                Id: row.GetInt32(0),
                ContentId: row.GetInt32(1),
                Name: row.GetString(2),
                Group: row.GetString(3),
                Attributes: row.GetString(4),
                Vertices: row.GetInt32(5),
                Edges: row.GetInt32(6),
                Scale: row.GetInt64(7),
                LowerBound: row.GetInt64(8),
                BestKnown: row.NullableInt64(9),
                Optimum: row.NullableInt64(10),
                IsProven: row.GetBoolean(11) || row.GetBoolean(15),
                DeclaredOptimum: row.NullableInt64(12),
                DeclaredIsWrong: row.GetBoolean(13),
                WorstStop: worstStops?.TryGetValue(row.GetInt32(0), out var stop) == true ? stop : null,
                WithdrawnBound: row.NullableInt64(14)
            )
            {
                ProofIsImported = row.GetBoolean(15),
                BoundIsImported = row.GetBoolean(16),
                RefutedImport = row.NullableInt64(17),
            }
        );

    private static async Task<List<StoredSetting>> SettingsAsync(Session session, int sweepId)
    {
        // The limit lets SQLite stop early where the sweep has run every set in the database.
        var settings = await session.ListAsync(
            $"""
            SELECT id, solver, parameters, revision FROM parameter_sets
            WHERE id IN (SELECT DISTINCT parameter_set_id FROM runs WHERE sweep_id = {sweepId}
                         LIMIT (SELECT count(*) FROM parameter_sets))
            """,
            Setting
        );
        return settings.Count > 1 ? InOrder(settings) : settings;
    }

    // Ids depend on what other sweeps came first, so they order only the revisions, by age.
    public static List<StoredSetting> InOrder(IReadOnlyList<StoredSetting> settings)
    {
        var keys = settings.SelectMany(setting => setting.Keys).Distinct().Order(StringComparer.Ordinal);
        var firstIds = settings
            .GroupBy(setting => setting.SolverAtRevision)
            .ToDictionary(revision => revision.Key, revision => revision.Min(setting => setting.Id));
        var ordered = settings
            .OrderBy(setting => setting.Solver, StringComparer.Ordinal)
            .ThenBy(setting => firstIds[setting.SolverAtRevision]);
        foreach (var key in keys)
        {
            ordered = ordered
                .ThenBy(setting => setting.Values.GetValueOrDefault(key, decimal.MaxValue))
                .ThenBy(setting => setting.Scaled.GetValueOrDefault(key)?.Value.Scaling)
                .ThenBy(setting => setting.Scaled.GetValueOrDefault(key)?.Value.Number)
                .ThenBy(setting => setting.Choices.GetValueOrDefault(key), StringComparer.Ordinal);
        }

        return [.. ordered];
    }

    private static async Task<Dictionary<int, StoredWorker>> WorkersAsync(Session session)
    {
        Dictionary<int, StoredWorker> workers = [];
        await session.ForEachAsync($"SELECT id, name, host, cpu, runtime, program_version FROM workers", row =>
            workers.Add(row.GetInt32(0), Worker(row))
        );
        return workers;

        static StoredWorker Worker(DbDataReader row) =>
            new(
                Name: row.GetString(1),
                Host: row.GetString(2),
                Cpu: row.GetString(3),
                Runtime: row.GetString(4),
                ProgramVersion: row.GetString(5)
            );
    }

    private static Task<List<StoredRevision>> RevisionsAsync(Session session, int sweepId) =>
        session.ListAsync(
            $"""
            SELECT text, program_version, submitted_at FROM sweep_revisions WHERE sweep_id = {sweepId}
            ORDER BY submitted_at, id
            """,
            row => new StoredRevision(row.GetString(0), row.GetString(1), row.GetDateTime(2))
        );
}
