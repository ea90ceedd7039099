using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Pictures;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.SingleRuns;

/// <summary>The best stored tree of one instance, with its objective recomputed.</summary>
public sealed class BestTree
{
    private readonly StoredInstance _instance;
    private readonly StoredTree _tree;

    private BestTree(StoredInstance instance, Instance content, StoredTree tree)
    {
        _instance = instance;
        _tree = tree;
        Content = content;
    }

    /// <summary>The instance's graph and costs.</summary>
    public Instance Content { get; }

    public int[] Edges => _tree.Edges;

    public VertexCoordinates? Coordinates { get; private init; }

    public string Description =>
        $"{_instance.Name}: objective {_instance.ExactValueOf(_tree.Objective)} ({Quality()}), found by {Finder()}";

    /// <summary>
    /// Trees from other sweeps on the same graph count too, unless the selection names solvers or parameters.
    /// </summary>
    /// <exception cref="InputException">The selection is not one instance with a tree.</exception>
    public static async Task<BestTree> FindAsync(Selection selection)
    {
        var sweep = selection.Sweep;
        if (sweep.Instances.Count != 1)
        {
            var names = Readable.List(sweep.Instances.Select(instance => instance.Name));
            throw new InputException($"choose one instance of {selection.Title} with --instance; it has {names}");
        }

        var instance = sweep.Instances[0];
        var trees = await selection.Snapshot.BestTreesAsync(instance);
        var tree = trees.Find(IsSelected);
        if (tree is null)
        {
            throw new InputException($"no run of {selection.Title} has found a tree");
        }

        var content = await selection.Snapshot.ContentAsync(instance);
        if (Objective.Of(content, tree.Edges) != tree.Objective)
        {
            throw new InvalidDataException($"the stored tree of {instance.Name} does not have its stored objective");
        }

        return new BestTree(instance, content, tree)
        {
            Coordinates = await selection.Snapshot.CoordinatesAsync(instance),
        };

        bool IsSelected(StoredTree candidate) =>
            !selection.NamesSettings || sweep.Settings.Any(setting => setting.Id == candidate.Setting.Id);
    }

    /// <inheritdoc cref="TreePicture.CheckSize"/>
    public void CheckPictureSize() => TreePicture.CheckSize(_instance.Name, _instance.Vertices, _instance.Edges);

    /// <inheritdoc cref="TreePicture.Svg"/>
    public string Picture() => TreePicture.Svg(_instance.Name, Content, Edges, Coordinates);

    private string Finder()
    {
        if (_tree.Setting is { Solver: ProofEffort.Solver, Revision: null })
        {
            return "an attempt to prove the optimum";
        }

        if (_tree.Setting is { Solver: StoredSetting.OtherSweep, Revision: null })
        {
            return "a sweep of another database";
        }

        return $"{_tree.Setting.SolverAtRevision} {_tree.Setting.Json} with seed {_tree.Seed}";
    }

    private string Quality()
    {
        if (_tree.Objective == _instance.Optimum && _instance.ProofIsImported)
        {
            return "optimal by an imported proof";
        }

        if (_tree.Objective == _instance.Optimum)
        {
            return _instance.IsProven ? "proven optimal" : "the declared optimum";
        }

        if (_tree.Objective == _instance.BestKnown)
        {
            var bound = _instance.BoundIsImported ? "imported lower bound" : "lower bound";
            return $"the best known; {bound} {_instance.ExactValueOf(_instance.LowerBound)}";
        }

        return $"the best known is {_instance.ExactValueOf(_instance.BestKnown ?? _tree.Objective)}";
    }
}
