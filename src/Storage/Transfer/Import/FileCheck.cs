using System.Text.Json;
using CstGrid.Core.Problems;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Results;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Transfer.Rows;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>Checks what can be checked: hashes, trees, and each run against its setting's best tree.</summary>
internal sealed class FileCheck(Session file, FileContents contents)
{
    // SQLite stores any value in any column.
    private const string HasSoundCells = """
        typeof(seed) = 'integer' AND typeof(improvements) IN ('blob', 'null')
        AND status = CASE WHEN error IS NULL THEN 'done' ELSE 'failed' END
        AND typeof(COALESCE(objective, 0) + COALESCE(iterations, 0) + COALESCE(iterations_to_best, 0)) = 'integer'
        AND COALESCE(objective BETWEEN 0 AND 9e18, TRUE) AND COALESCE(lower_bound BETWEEN 0 AND 9e18, TRUE)
        AND COALESCE(iterations BETWEEN 0 AND 9e18, TRUE) AND COALESCE(iterations_to_best BETWEEN 0 AND 9e18, TRUE)
        AND COALESCE(seconds BETWEEN 0 AND 9e18, TRUE) AND COALESCE(seconds_to_best BETWEEN 0 AND 9e18, TRUE)
        AND COALESCE(stop_at BETWEEN 0 AND 9e18, TRUE)
        """;

    // The trees have been checked by then. No sound objective reaches the value that stands for a missing one.
    private const string BeatsItsTree = """
        objective < (
            SELECT COALESCE(b.objective, 1e19) FROM sweep_instances si
            LEFT JOIN best_trees b ON b.instance_id = si.instance_id AND b.parameter_set_id = runs.parameter_set_id
            WHERE si.id = runs.sweep_instance_id)
        """;

    private readonly HashSet<int> _usedSets = [];

    public static async Task CheckPagesAsync(Session file)
    {
        var verdicts = await file.ListAsync($"PRAGMA integrity_check(1)", row => row.GetString(0));
        if (verdicts is not ["ok"])
        {
            throw FileDamage.Of($"SQLite says \"{verdicts[0].Split('\n')[^1]}\"");
        }
    }

    /// <returns>The parameter sets that the sweeps refer to.</returns>
    public async Task<HashSet<int>> CheckAsync()
    {
        CheckGraphsAndTrees();
        foreach (var sweep in contents.Sweeps)
        {
            CheckOutline(sweep);
            var instances = sweep.Instances.ToDictionary(instance => instance.Id);
            CheckRuns(sweep, instances);
            await OpenTask.ForEachAsync(file, sweep.Row.Id, TaskKind.Runs, CheckTask);
            await OpenTask.ForEachAsync(file, sweep.Row.Id, TaskKind.Attempts, CheckTask);
            CheckReferences(sweep.Plan?.Instances ?? [], sweep.Plan?.ParameterSets ?? []);

            void CheckTask(OpenTask task) =>
                CheckReferences(
                    task.Runs.Select(run => run.SweepInstanceId),
                    task.Runs.Select(run => run.ParameterSetId)
                );

            void CheckReferences(IEnumerable<int> instanceIds, IEnumerable<int> setIds)
            {
                if (!instanceIds.All(instances.ContainsKey) || !setIds.All(id => Use(id, sweep.Row.Problem)))
                {
                    throw FileDamage.Of(
                        $"sweep '{sweep.Row.Name}' plans runs of an instance or setting that is not there"
                    );
                }
            }
        }

        CheckParameters();
        return _usedSets;
    }

    /// <returns>False when the file has no such parameter set.</returns>
    private bool Use(int parameterSetId, string problem)
    {
        _usedSets.Add(parameterSetId);
        return contents.ParameterSets.GetValueOrDefault(parameterSetId)?.Problem == problem;
    }

    // Both come in the order of the graphs' ids, so one graph at a time is in memory.
    private void CheckGraphsAndTrees()
    {
        using var trees = MovedTree.Of(file, contents.SweepIds).GetEnumerator();
        var hasTree = trees.MoveNext();
        foreach (var graph in contents.Graphs.Values.OrderBy(graph => graph.Id))
        {
            var instance = CheckedInstance(graph);
            var best = long.MaxValue;
            while (hasTree && trees.Current.InstanceId == graph.Id)
            {
                CheckTree(graph, instance, trees.Current);
                best = Math.Min(best, trees.Current.Objective);
                hasTree = trees.MoveNext();
            }

            if (graph.BestKnown < best)
            {
                throw FileDamage.Of($"no tree of {graph.Name} has the value that is given as the best known");
            }
        }
    }

    private Instance CheckedInstance(FileGraph graph)
    {
        var content = FileContents.ContentOf(file, graph);
        if (InstanceCodec.Hash(content) != graph.Hash)
        {
            throw FileDamage.Of($"the graph of {graph.Name} does not have its stored hash");
        }

        var instance = FileDamage.Read($"the graph of {graph.Name}", () => InstanceCodec.Decode(content));
        var isAsDescribed =
            instance.Problem.Name() == graph.Problem
            && instance.Graph.VertexCount == graph.Vertices
            && instance.Graph.EdgeCount == graph.Edges
            && Units.Scale(instance.Decimals) == graph.Scale;
        if (!isAsDescribed)
        {
            throw FileDamage.Of($"the graph of {graph.Name} does not have its stored problem, size and scale");
        }

        return instance;
    }

    private void CheckTree(FileGraph graph, Instance instance, MovedTree tree)
    {
        var objective = FileDamage.Read($"a tree of {graph.Name}", () =>
            Objective.Of(instance, TreeCodec.Decode(tree.Tree))
        );
        if (objective != tree.Objective)
        {
            var actual = Units.ToValue(objective, instance.Decimals);
            var stored = Units.ToValue(tree.Objective, instance.Decimals);
            throw FileDamage.Of($"a tree of {graph.Name} has the objective {actual}, but is stored with {stored}");
        }

        if (tree.ParameterSetId is { } set)
        {
            _usedSets.Add(set);
        }
    }

    private void CheckOutline(FileSweep sweep)
    {
        var name = FileDamage.Read("the name of a sweep", () => SweepPlan.CheckName(sweep.Row.Name));
        if (
            sweep.Instances.Count == 0
            || sweep.Revisions.Count == 0
            || !Enum.IsDefined((SweepPriority)sweep.Row.Priority)
        )
        {
            throw FileDamage.Of($"sweep '{name}' lacks its instances, its sweep file or its priority");
        }

        foreach (var instance in sweep.Instances)
        {
            if (contents.Graphs.GetValueOrDefault(instance.InstanceId)?.Problem != sweep.Row.Problem)
            {
                throw FileDamage.Of($"{instance.Name} has no graph for the problem of sweep '{name}'");
            }

            var what = $"the description of {instance.Name}";
            FileDamage.Read(what, () => JsonElement.Parse(instance.Attributes).EnumerateObject());
            if (instance.Coordinates is { } coordinates)
            {
                FileDamage.Read(what, () =>
                    CoordinatesCodec.Decode(coordinates, contents.Graphs[instance.InstanceId].Vertices)
                );
            }
        }

        var raced = sweep.Race?.Record.Instances ?? [];
        if (raced.Except(sweep.Instances.Select(instance => instance.Name)).Any())
        {
            throw FileDamage.Of($"the race of '{name}' has an instance that its sweep lacks");
        }
    }

    private void CheckRuns(FileSweep sweep, Dictionary<int, SweepInstanceRow> instances)
    {
        RefuseAny($"NOT ({HasSoundCells})", "has a value that no run can have");
        RefuseAny(BeatsItsTree, "is better than every tree that is stored for its setting");
        foreach (var run in RunReader.Chunks(file, sweep.Row.Id).SelectMany(runs => runs))
        {
            var instance = instances.GetValueOrDefault(run.SweepInstanceId);
            if (
                instance is null
                || !Use(run.ParameterSetId, sweep.Row.Problem)
                || !contents.Workers.ContainsKey(run.WorkerId)
            )
            {
                throw Flawed(run, "refers to an instance, setting or worker that is not there");
            }

            if (!FitsImprovements(run))
            {
                throw Flawed(run, "does not end where its improvements do");
            }
        }

        void RefuseAny(string condition, string flaw)
        {
            var query =
                $"SELECT {RunReader.Cells} FROM runs NOT INDEXED WHERE sweep_id = {sweep.Row.Id} AND {condition}";
            if (file.Stream(query, RunReader.Row).FirstOrDefault() is { } first)
            {
                throw Flawed(first, flaw);
            }
        }

        Exception Flawed(RunRow run, string flaw)
        {
            var instance = instances.GetValueOrDefault(run.SweepInstanceId)?.Name ?? "an instance";
            return FileDamage.Of($"in sweep '{sweep.Row.Name}', a run on {instance} with seed {run.Seed} {flaw}");
        }
    }

    private static bool FitsImprovements(RunRow run)
    {
        if (run.Error is not null)
        {
            return run.Objective is null && run.Improvements is null;
        }

        if (run.Improvements is null || run.Iterations is null || run.Seconds is null)
        {
            return false;
        }

        try
        {
            return ImprovementCodec.Decode(run.Improvements) is [.., var last]
                ? last.Objective == run.Objective
                    && last.Iteration == run.IterationsToBest
                    && run.SecondsToBest is not null
                : run.Objective is null;
        }
        catch (Exception failure) when (FileDamage.IsSign(failure))
        {
            return false;
        }
    }

    // Other sweeps will share these rows.
    private void CheckParameters()
    {
        foreach (var id in _usedSets)
        {
            var set = contents.ParameterSets[id];
            var what = $"the parameters of a setting of {set.Solver}";
            var query = $"SELECT id, solver, parameters, revision FROM parameter_sets WHERE id = {id}";
            FileDamage.Read(what, () => file.Stream(query, SweepQueries.Setting).Single());
            if (set.Solver == ProofEffort.Solver)
            {
                FileDamage.Read(what, () => ProofEffort.FromJson(set.Parameters));
            }
        }
    }
}
