using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Reductions;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Exact.Attempts;

/// <summary>An attempt at least regret: the two scenario trees, and then a search of the reduced instance.</summary>
internal static class RegretAttempt
{
    // Making a scenario's tree takes one sort of the edges, and judging it another.
    private const double SortsPerTree = 2;
    private const double SortsToReduce = 4.5;
    private const double SortsToBeginSearch = 5;

    public static Bracket Run(Instance instance, Rng rng, WorkMeter meter, long allowedBytes)
    {
        var graph = instance.Graph;
        var costs = instance.Costs!;
        var sort = Prices.Sort(graph);

        // The runner sorts once more, to check the tree.
        meter.Charge((SortsPerTree + 1) * sort);
        var midpoint = ScenarioTree.Midpoint(graph, costs);
        var best = new Bracket(midpoint.Edges, midpoint.Regret);
        best.Prove(RegretBound.From(midpoint));
        if (!best.IsClosed && meter.TryPay(SortsPerTree * sort))
        {
            var upper = ScenarioTree.Upper(graph, costs);
            best.Offer(upper.Edges, upper.Regret);
        }

        if (best.IsClosed || !meter.TryPay(SortsToReduce * sort))
        {
            return best;
        }

        var reduction = new RegretReduction(graph, costs);
        var reduced = new Instance(reduction.Graph, reduction.Costs);
        if (meter.TryPay(SortsToBeginSearch * Prices.Sort(reduced.Graph)))
        {
            var search = new RegretSearch(reduced, rng, meter, allowedBytes);
            var found = search.Best;
            found.Prove(best.Bound);
            search.Narrow(alwaysBranches: false);
            best.Offer(reduction.Expand(found.Tree), found.Objective);
            best.Prove(found.Bound);
        }

        return best;
    }
}
