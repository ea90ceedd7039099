using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.SingleRuns;

/// <summary>The best stored tree of one instance, with its objective recomputed.</summary>
public sealed record BestTree(StoredInstance Instance, Instance Content, StoredTree Tree)
{
    public string Description
    {
        get
        {
            var standing =
                Tree.Objective == Instance.Optimum ? (Instance.IsProven ? "proven optimal" : "the declared optimum")
                : Tree.Objective == Instance.BestKnown
                    ? $"the best known; lower bound {Instance.ExactValueOf(Instance.LowerBound)}"
                : $"the best known is {Instance.ExactValueOf(Instance.BestKnown ?? Tree.Objective)}";
            return $"{Instance.Name}: objective {Instance.ExactValueOf(Tree.Objective)} ({standing}), found by {Tree.Setting.Solver} {Tree.Setting.Json} with seed {Tree.Seed}";
        }
    }

    /// <summary>Trees from other sweeps on the same graph count too, unless the selection names solvers or parameters.</summary>
    /// <exception cref="InputException">The selection is not one instance with a tree.</exception>
    public static async Task<BestTree> FindAsync(Selection selection)
    {
        var (sweep, snapshot) = (selection.Sweep, selection.Snapshot);
        if (sweep.Instances is not [var instance])
        {
            throw new InputException(
                $"choose one instance of {selection.Title} with --instance; it has {Readable.List(sweep.Instances.Select(instance => instance.Name))}"
            );
        }

        var tree = (await snapshot.BestTreesAsync(instance)).Find(tree =>
            !selection.NamesSettings || sweep.Settings.Any(setting => setting.Id == tree.Setting.Id)
        ) ?? throw new InputException($"no run of {selection.Title} has found a tree");
        var content = await snapshot.ContentAsync(instance);
        return Objective.Of(content, tree.Edges) == tree.Objective
            ? new BestTree(instance, content, tree)
            : throw new InvalidDataException($"the stored tree of {instance.Name} does not have its stored objective");
    }
}
