using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Reductions;
using CstGrid.Core.Regret.Tabu;
using CstGrid.Core.Solving;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Regret;

/// <summary>Starts from the tabu search's tree, and branches on the reduced graph. An iteration is one node.</summary>
internal static class RegretProof
{
    private const int TabuIterationsPerVertex = 50;

    public static Solution Run(Instance instance, Rng rng, long allowedBytes, RunMonitor monitor)
    {
        var start = WarmStart.Run(
            new RegretTabuSolver(),
            instance,
            (long)TabuIterationsPerVertex * instance.Graph.VertexCount,
            rng,
            monitor
        );
        var (tree, bound, nodes) = (start.Tree!, start.LowerBound ?? 0, 0L);
        monitor.Report(0, Objective.Of(instance, tree));
        if (bound >= monitor.Best || monitor.ShouldStop(0))
        {
            return new Solution(tree, 0, bound);
        }

        var reduction = new RegretReduction(instance.Graph, instance.Costs!);
        var search = new BranchAndBound(
            new Instance(reduction.Graph, reduction.Costs),
            monitor.Best,
            allowedBytes,
            () => monitor.IsInterrupted
        );
        while (!search.IsFinished && !monitor.IsInterrupted && !monitor.ShouldStop(nodes))
        {
            nodes++;
            if (search.ExploreNode() is { } better && monitor.Report(nodes, search.Best))
            {
                tree = reduction.Expand(better);
            }
        }

        return new Solution(tree, nodes, Math.Max(bound, search.Bound));
    }
}
