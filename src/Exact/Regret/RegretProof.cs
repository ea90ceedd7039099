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
    private const long TabuIterationsPerVertex = 50;

    public static Solution Run(Instance instance, Rng rng, long allowedBytes, RunMonitor monitor)
    {
        var tabuIterations = TabuIterationsPerVertex * instance.Graph.VertexCount;
        var start = WarmStart.Run(new RegretTabuSolver(), instance, tabuIterations, rng, monitor);
        var tree = start.Tree!;
        var bound = start.LowerBound ?? 0;
        monitor.Report(0, Objective.OfSolverTree(instance, tree));
        if (bound >= monitor.Best || monitor.ShouldStop(0))
        {
            return new Solution(tree, Iterations: 0, bound);
        }

        var reduction = new RegretReduction(instance.Graph, instance.Costs!);
        var reduced = new Instance(reduction.Graph, reduction.Costs);
        var search = new BranchAndBound(reduced, monitor.Best, allowedBytes, () => monitor.IsInterrupted);
        var nodes = 0L;
        while (!search.IsFinished && !monitor.IsInterrupted && !monitor.ShouldStop(nodes))
        {
            nodes++;
            var better = search.ExploreNode();
            if (better is not null && monitor.Report(nodes, search.Best))
            {
                tree = reduction.Expand(better);
            }
        }

        return new Solution(tree, nodes, Math.Max(bound, search.Bound));
    }
}
