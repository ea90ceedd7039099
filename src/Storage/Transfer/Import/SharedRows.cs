using CstGrid.Core.Bounds;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>Finds or adds the graphs, parameter sets and workers of a file, which all sweeps share.</summary>
internal sealed class SharedRows(Session file, Session home, FileContents contents)
{
    // From the file's ids to ours.
    private readonly Dictionary<int, int> _graphs = [];
    private readonly Dictionary<int, int> _parameterSets = [];
    private readonly Dictionary<int, int> _workers = [];

    private Dictionary<WorkerKey, int>? _storedWorkers;

    public int Graph(int fileId) => _graphs[fileId];

    public int ParameterSet(int fileId) => _parameterSets[fileId];

    /// <summary>A graph gets the bound that this program works out, and none that the file claims.</summary>
    /// <param name="bounds">Those worked out beforehand, by the file's ids.</param>
    public async Task AddGraphsAsync(IReadOnlyDictionary<int, long> bounds)
    {
        var stored = await InstanceStore.StoredAsync(home);
        var unstored = contents.Graphs.Values.Where(graph => !stored.ContainsKey(graph.Hash));
        await SubmissionRows.InsertInstancesAsync(home, unstored.Select(graph => NewRow(graph, bounds)));
        stored = await InstanceStore.StoredAsync(home);
        foreach (var graph in contents.Graphs.Values)
        {
            _graphs.Add(graph.Id, stored[graph.Hash].Id);
        }
    }

    // In the file's order, since ids tell the ages of an outside solver's revisions.
    public async Task AddParameterSetsAsync(IReadOnlySet<int> fileIds)
    {
        var ids = await FindOrAddAsync([.. fileIds.Order().Select(id => contents.ParameterSets[id])]);
        foreach (var id in fileIds)
        {
            _parameterSets.Add(id, ids[contents.ParameterSets[id]]);
        }
    }

    /// <returns>The id of every stored parameter set.</returns>
    public async Task<Dictionary<TaskSetting, int>> FindOrAddAsync(TaskSetting[] sets)
    {
        var stored = await StoredSetsAsync();
        var missing = Array.FindAll(sets, set => !stored.ContainsKey(set));
        await home.ExecuteBatchAsync(
            "INSERT INTO parameter_sets (problem, solver, revision, parameters) SELECT * FROM batch",
            BatchColumn.Of("problem", missing, set => set.Problem),
            BatchColumn.Of("solver", missing, set => set.Solver),
            BatchColumn.Of("revision", missing, set => set.Revision),
            BatchColumn.Of("parameters", missing, set => set.Parameters)
        );
        return missing.Length == 0 ? stored : await StoredSetsAsync();
    }

    /// <summary>A worker is added, as stopped, when the first of its runs is.</summary>
    public async ValueTask<int> WorkerAsync(int fileId)
    {
        if (_workers.TryGetValue(fileId, out var id))
        {
            return id;
        }

        _storedWorkers ??= await StoredWorkersAsync();
        var worker = contents.Workers[fileId];
        if (!_storedWorkers.TryGetValue(WorkerKey.Of(worker), out id))
        {
            id = await InsertWorkerAsync(worker);
            _storedWorkers.Add(WorkerKey.Of(worker), id);
        }

        _workers.Add(fileId, id);
        return id;
    }

    private InstanceRow NewRow(FileGraph graph, IReadOnlyDictionary<int, long> bounds)
    {
        // A graph has no bound yet if it was deleted here in the meantime.
        var content = FileContents.ContentOf(file, graph);
        if (!bounds.TryGetValue(graph.Id, out var bound))
        {
            bound = LowerBound.Of(InstanceCodec.Decode(content), home.Cancellation);
        }

        return new InstanceRow
        {
            Hash = graph.Hash,
            Problem = graph.Problem,
            Vertices = graph.Vertices,
            Edges = graph.Edges,
            Scale = graph.Scale,
            LowerBound = bound,
            Content = content,
        };
    }

    private async Task<Dictionary<TaskSetting, int>> StoredSetsAsync()
    {
        var sets = await FileContents.ParameterSetsAsync(home);
        return sets.ToDictionary(entry => entry.Value, entry => entry.Key);
    }

    private async Task<Dictionary<WorkerKey, int>> StoredWorkersAsync()
    {
        var workers = await FileContents.WorkersAsync(home);
        return workers.Values.DistinctBy(WorkerKey.Of).ToDictionary(WorkerKey.Of, worker => worker.Id);
    }

    private Task<int> InsertWorkerAsync(WorkerRow worker) =>
        home.SingleAsync(
            $"""
            INSERT INTO workers (name, host, process_id, embedded, cpu, runtime, program_version,
                                 started_at, seen_at, stopped)
            VALUES ({worker.Name}, {worker.Host}, {worker.ProcessId}, {worker.Embedded}, {worker.Cpu}, {worker.Runtime},
                    {worker.ProgramVersion}, {worker.StartedAt}, {worker.SeenAt}, TRUE)
            RETURNING id
            """,
            row => row.GetInt32(0)
        );

    /// <param name="Started">In milliseconds, since the two databases keep times to different precisions.</param>
    private sealed record WorkerKey(string Name, string Host, string Cpu, string ProgramVersion, long Started)
    {
        public static WorkerKey Of(WorkerRow row) =>
            new(row.Name, row.Host, row.Cpu, row.ProgramVersion, row.StartedAt.Ticks / TimeSpan.TicksPerMillisecond);
    }
}
