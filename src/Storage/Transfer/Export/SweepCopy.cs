using System.Data.Common;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Results;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Transfer.Rows;
using Microsoft.Data.Sqlite;

namespace CstGrid.Storage.Transfer.Export;

/// <summary>Copies sweeps, and only what they refer to, into an empty SQLite database. Rows keep their ids.</summary>
internal sealed class SweepCopy(Session source, Session target, IReadOnlyList<int> sweepIds)
{
    private const int TreesPerStatement = 100;

    // Ids start at 1.
    private const int OtherSweepSet = 0;

    private readonly string _sweeps = Streaming.List(sweepIds);
    private readonly HashSet<int> _parameterSets = [];
    private readonly HashSet<int> _workers = [];

    private string Graphs => $"(SELECT instance_id FROM sweep_instances WHERE sweep_id IN {_sweeps})";

    public async Task<IReadOnlyList<ExportedSweep>> WriteAsync()
    {
        Copy("sweeps", $"id IN {_sweeps}");
        Copy("sweep_revisions", $"sweep_id IN {_sweeps}");
        Copy("plans", $"sweep_id IN {_sweeps}");
        Copy("tunings", $"sweep_id IN {_sweeps}");
        Copy("instances", $"id IN {Graphs}");
        Copy("sweep_instances", $"sweep_id IN {_sweeps}");
        CopyTasks();
        await CopyAttemptsAsync();
        await CopyTreesAsync();

        List<ExportedSweep> sweeps = [];
        foreach (var id in sweepIds)
        {
            var runs = CopyRuns(id);
            await NoteUnfinishedAsync(id);
            var status = (await SweepStatus.ReadAsync(target, id, countRuns: false)).Single();
            sweeps.Add(new ExportedSweep(status.Name, runs, UnfinishedRuns: status.Total - runs));
        }

        Copy("parameter_sets", "TRUE", keep: row => _parameterSets.Contains(row.GetInt32(row.GetOrdinal("id"))));
        CopyWorkers();
        return sweeps;
    }

    // What is unfinished is cancelled, so that nothing starts until someone resumes it.
    private void CopyTasks()
    {
        var tasks = $"sweep_id IN {_sweeps} AND kind <> {(int)TaskKind.ExtraAttempts}";
        Copy("lanes", $"id IN (SELECT lane_id FROM tasks WHERE {tasks})", "id, sweep_id, solvers, '' AS failed_on");
        Copy(
            "tasks",
            tasks,
            "id, sweep_id, lane_id, kind, 'cancelled' AS state, 0 AS due_at, 0 AS claim, 0 AS crashes, "
                + "next_run, end_run, runs"
        );
    }

    private Task CopyAttemptsAsync()
    {
        Copy("attempts", $"instance_id IN {Graphs}");
        return target.ForEachAsync($"SELECT parameter_set_id, worker_id FROM attempts", row =>
        {
            _parameterSets.Add(row.GetInt32(0));
            _workers.Add(row.GetInt32(1));
        });
    }

    private async Task CopyTreesAsync()
    {
        var problems = await target.ListAsync($"SELECT id, problem FROM instances", row =>
            (row.GetInt32(0), row.GetString(1))
        );
        var problemOf = problems.ToDictionary();
        Dictionary<string, int> namelessSets = [];
        foreach (var trees in MovedTree.Of(source, sweepIds).Chunk(TreesPerStatement))
        {
            await target.ExecuteBatchAsync(
                "INSERT INTO best_trees (instance_id, parameter_set_id, objective, seed, tree) SELECT * FROM batch",
                BatchColumn.Of("instance_id", trees, tree => tree.InstanceId),
                BatchColumn.Of("parameter_set_id", trees, SetOf),
                BatchColumn.Of("objective", trees, tree => tree.Objective),
                BatchColumn.Of("seed", trees, tree => tree.Seed),
                BatchColumn.Of("tree", trees, tree => tree.Tree)
            );
        }

        foreach (var (problem, id) in namelessSets)
        {
            await target.ExecuteAsync(
                $"""
                INSERT INTO parameter_sets (id, problem, solver, parameters)
                VALUES ({id}, {problem}, {StoredSetting.OtherSweep}, {MovedTree.NoParameters})
                """
            );
        }

        int SetOf(MovedTree tree)
        {
            if (tree.ParameterSetId is { } id)
            {
                _parameterSets.Add(id);
                return id;
            }

            var problem = problemOf[tree.InstanceId];
            namelessSets.TryAdd(problem, OtherSweepSet - namelessSets.Count);
            return namelessSets[problem];
        }
    }

    private long CopyRuns(int sweepId)
    {
        var store = RunStore.Of(target);
        var count = 0L;
        foreach (var runs in RunReader.Chunks(source, sweepId))
        {
            foreach (var run in runs)
            {
                _parameterSets.Add(run.ParameterSetId);
                _workers.Add(run.WorkerId);
                run.Error = run.Error is null ? null : Secrets.Redact(run.Error);
            }

            store.Insert(runs);
            count += runs.Length;
        }

        return count;
    }

    private async Task NoteUnfinishedAsync(int sweepId)
    {
        var plan = await StoredPlan.ReadAsync(target, sweepId);
        _parameterSets.UnionWith(plan?.ParameterSets ?? []);
        await OpenTask.ForEachAsync(target, sweepId, TaskKind.Runs, Note);
        await OpenTask.ForEachAsync(target, sweepId, TaskKind.Attempts, Note);

        void Note(OpenTask task) => _parameterSets.UnionWith(task.Runs.Select(run => run.ParameterSetId));
    }

    // Their lists of solvers would name those of other sweeps.
    private void CopyWorkers() =>
        Copy(
            "workers",
            "TRUE",
            "id, name, host, process_id, embedded, cpu, runtime, program_version, started_at, seen_at, TRUE AS stopped",
            keep: row => _workers.Contains(row.GetInt32(0))
        );

    private void Copy(string table, string condition, string columns = "*", Func<DbDataReader, bool>? keep = null)
    {
        using var query = source.Command($"SELECT {columns} FROM {table} WHERE {condition}");
        using var row = query.ExecuteReader();
        var names = Enumerable.Range(0, row.FieldCount).Select(row.GetName).ToArray();
        using var insert = target.Command(
            $"INSERT INTO {table} ({string.Join(", ", names)}) VALUES (@{string.Join(", @", names)})"
        );
        insert.Parameters.AddRange(Array.ConvertAll(names, name => new SqliteParameter($"@{name}", DBNull.Value)));
        while (row.Read())
        {
            source.Cancellation.ThrowIfCancellationRequested();
            if (keep?.Invoke(row) == false)
            {
                continue;
            }

            foreach (var (column, name) in names.Index())
            {
                insert.Parameters[column].Value = WithoutPasswords(name, row.GetValue(column));
            }

            insert.ExecuteNonQuery();
        }
    }

    // A comment in a sweep file, or a program's last words, may hold a server's URL.
    private static object WithoutPasswords(string column, object value) =>
        column is "text" or "error" && value is string text ? Secrets.Redact(text) : value;
}
