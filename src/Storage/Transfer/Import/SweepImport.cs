using System.Collections.Concurrent;
using CstGrid.Core;
using CstGrid.Core.Bounds;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Transfer.Rows;
using CstGrid.Storage.Tunings;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>Stores a file's sweeps, all or none. Storing them again changes nothing.</summary>
public sealed class SweepImport(GridDatabase database, ImportFile source)
{
    private const int TreesPerStatement = 500;

    private readonly FileContents _contents = source.Contents;

    /// <summary>A name to use in place of the file's, where one sweep is imported.</summary>
    public string? Name { get; init; }

    /// <summary>True to go on where runs disagree, keeping those that are stored.</summary>
    public bool KeepsStored { get; init; }

    /// <exception cref="InputException">A sweep cannot be joined with the one of its name.</exception>
    /// <exception cref="RunsDisagreeException">Unless <see cref="KeepsStored"/> is set.</exception>
    public Task<IReadOnlyList<ImportedSweep>> StoreAsync(CancellationToken cancellation) =>
        source.ReadAsync(
            async file =>
            {
                var bounds = await BoundNewGraphsAsync(file);
                return await database.WriteAsync(home => WriteAsync(file, home, bounds), cancellation);
            },
            cancellation
        );

    // This is slow, so it is done ahead of the transaction.
    private async Task<IReadOnlyDictionary<int, long>> BoundNewGraphsAsync(Session file)
    {
        var stored = await database.ReadAsync(InstanceStore.StoredAsync, file.Cancellation);
        var graphs = _contents
            .Graphs.Values.Where(graph => !stored.ContainsKey(graph.Hash))
            .Select(graph => (graph.Id, Content: FileContents.ContentOf(file, graph)));
        ConcurrentDictionary<int, long> bounds = [];
        Parallel.ForEach(
            Partitioner.Create(graphs, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions
            {
                CancellationToken = file.Cancellation,
                MaxDegreeOfParallelism = Environment.ProcessorCount,
            },
            graph => bounds[graph.Id] = LowerBound.Of(InstanceCodec.Decode(graph.Content), file.Cancellation)
        );
        return bounds;
    }

    private async Task<IReadOnlyList<ImportedSweep>> WriteAsync(
        Session file,
        Session home,
        IReadOnlyDictionary<int, long> bounds
    )
    {
        await LockAsync(home);
        var shared = new SharedRows(file, home, _contents);
        List<SweepJoin> joins = [];
        foreach (var sweep in _contents.Sweeps)
        {
            joins.Add(await SweepJoin.BeginAsync(home, _contents, shared, sweep, NameOf(sweep)));
        }

        await shared.AddGraphsAsync(bounds);
        await shared.AddParameterSetsAsync(source.UsedParameterSets);
        foreach (var join in joins)
        {
            await join.AddRunsAsync(file);
        }

        var outcomes = joins.ConvertAll(join => join.Outcome);
        if (!KeepsStored && outcomes.Exists(outcome => outcome.Disagreeing.Count > 0))
        {
            throw new RunsDisagreeException(outcomes);
        }

        // Every sweep's workers need this lock, so the trees come last.
        await home.LockAsync(LockKey.BestResults);
        var before = await InstanceStore.StoredAsync(home);
        await AddTreesAsync(file, home, shared, before);
        var after = await InstanceStore.StoredAsync(home);
        foreach (var join in joins)
        {
            await join.JoinOptimaAsync(before, after);
            await TaskLease.ExtendBlockedAsync(home, join.Id);
        }

        return outcomes;
    }

    private string NameOf(FileSweep sweep)
    {
        if (Name is null)
        {
            return sweep.Row.Name;
        }

        return sweep.IsHeldOut ? SweepPlan.CheckName(HeldOutSweep.NameOf(Name)) : Name;
    }

    private async Task LockAsync(Session home)
    {
        await home.LockAsync(LockKey.Planning);
        List<int?> ids = [];
        foreach (var sweep in _contents.Sweeps)
        {
            ids.Add(await home.FindSweepIdAsync(NameOf(sweep)));
        }

        foreach (var id in ids.OfType<int>().Order())
        {
            await home.LockAsync(LockKey.Sweep(id));
        }
    }

    private async Task AddTreesAsync(
        Session file,
        Session home,
        SharedRows shared,
        Dictionary<string, InstanceFacts> known
    )
    {
        Dictionary<string, int> namelessSets = [];
        foreach (var trees in MovedTree.Of(file, _contents.SweepIds).Where(IsWorthKeeping).Chunk(TreesPerStatement))
        {
            List<FinishedRun> results = [];
            foreach (var tree in trees)
            {
                var set = tree.ParameterSetId is { } id ? shared.ParameterSet(id) : await NamelessSetAsync(tree);
                results.Add(
                    FinishedRun.OfTree(shared.Graph(tree.InstanceId), set, tree.Seed, tree.Objective, tree.Tree)
                );
            }

            await BestResults.ImproveAsync(home, results);
        }

        bool IsWorthKeeping(MovedTree tree)
        {
            var bestKnown = known[_contents.Graphs[tree.InstanceId].Hash].Optimum.BestKnown;
            return tree.ParameterSetId is not null || tree.Objective < (bestKnown ?? long.MaxValue);
        }

        async Task<int> NamelessSetAsync(MovedTree tree)
        {
            var problem = _contents.Graphs[tree.InstanceId].Problem;
            if (!namelessSets.TryGetValue(problem, out var id))
            {
                var set = new TaskSetting(problem, StoredSetting.OtherSweep, Revision: "", MovedTree.NoParameters);
                id = (await shared.FindOrAddAsync([set]))[set];
                namelessSets.Add(problem, id);
            }

            return id;
        }
    }
}
