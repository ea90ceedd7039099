using CstGrid.Core;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Transfer.Rows;
using CstGrid.Storage.Tunings;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>A file's chosen sweeps and what they refer to, without runs, tasks, trees and graphs' contents.</summary>
/// <remarks>The dictionaries go by the file's ids.</remarks>
internal sealed record FileContents(
    IReadOnlyList<FileSweep> Sweeps,
    IReadOnlyDictionary<int, FileGraph> Graphs,
    IReadOnlyDictionary<int, TaskSetting> ParameterSets,
    IReadOnlyDictionary<int, WorkerRow> Workers
)
{
    public IEnumerable<int> SweepIds => Sweeps.Select(sweep => sweep.Row.Id);

    /// <param name="names">Empty for all.</param>
    public static async Task<FileContents> ReadAsync(Session file, IReadOnlyList<string> names)
    {
        var ids = await file.ListAsync($"SELECT id FROM sweeps ORDER BY id", row => row.GetInt32(0));
        if (ids.Count == 0)
        {
            throw new InputException("it holds no sweep");
        }

        if (names.Count > 0)
        {
            ids.Clear();
            foreach (var name in names.Distinct())
            {
                ids.Add(await file.SweepIdAsync(name));
            }
        }

        var heldOut = await HeldOutSweep.FindAllAsync(file, ids);
        ids = [.. ids.Union(heldOut.Keys)];
        List<FileSweep> sweeps = [];
        foreach (var id in ids)
        {
            var sweep = await FileSweep.ReadAsync(file, id);
            sweeps.Add(sweep with { IsHeldOut = heldOut.ContainsKey(id) });
        }

        return new FileContents(
            sweeps,
            ReadGraphs(file, ids),
            await ParameterSetsAsync(file),
            await WorkersAsync(file)
        );
    }

    public static byte[] ContentOf(Session file, FileGraph graph) =>
        file.Stream($"SELECT content FROM instances WHERE id = {graph.Id}", row => row.Bytes(0)).Single();

    /// <summary>From either database.</summary>
    public static async Task<Dictionary<int, TaskSetting>> ParameterSetsAsync(Session session)
    {
        var sets = await session.ListAsync(
            $"SELECT id, problem, solver, revision, parameters FROM parameter_sets",
            row =>
                (
                    row.GetInt32(0),
                    new TaskSetting(row.GetString(1), row.GetString(2), row.GetString(3), row.GetString(4))
                )
        );
        return sets.ToDictionary();
    }

    /// <summary>From either database.</summary>
    public static async Task<Dictionary<int, WorkerRow>> WorkersAsync(Session session)
    {
        var workers = await session.ListAsync(
            $"""
            SELECT id, name, host, process_id, embedded, cpu, runtime, program_version, started_at, seen_at FROM workers
            """,
            row => new WorkerRow
            {
                Id = row.GetInt32(0),
                Name = row.GetString(1),
                Host = row.GetString(2),
                ProcessId = row.GetInt32(3),
                Embedded = row.GetBoolean(4),
                Cpu = row.GetString(5),
                Runtime = row.GetString(6),
                ProgramVersion = row.GetString(7),
                StartedAt = DateTime.SpecifyKind(row.GetDateTime(8), DateTimeKind.Utc),
                SeenAt = row.GetInt64(9),
            }
        );
        return workers.ToDictionary(worker => worker.Id);
    }

    private static Dictionary<int, FileGraph> ReadGraphs(Session file, List<int> sweepIds)
    {
        var graphs = file.Stream(
            $"""
            SELECT i.id, min(si.name), i.hash, i.problem, i.vertices, i.edges, i.scale, i.best_known,
                   COALESCE(i.optimum, i.lower_bound), i.optimum IS NOT NULL, i.withdrawn_bound
            FROM instances i JOIN sweep_instances si ON si.instance_id = i.id
            WHERE si.sweep_id IN {Streaming.List(sweepIds)} GROUP BY i.id ORDER BY i.id
            """,
            row => new FileGraph(
                Id: row.GetInt32(0),
                Name: row.GetString(1),
                Hash: row.GetString(2),
                Problem: row.GetString(3),
                Vertices: row.GetInt32(4),
                Edges: row.GetInt32(5),
                Scale: row.GetInt64(6),
                BestKnown: row.NullableInt64(7),
                new ImportedClaim(Bound: row.GetInt64(8), IsTight: row.GetBoolean(9)),
                WithdrawnBound: row.NullableInt64(10)
            )
        );
        return graphs.ToDictionary(graph => graph.Id);
    }
}
