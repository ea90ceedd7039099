using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Reductions;
using CstGrid.Core.Solving;
using CstGrid.Exact.Central;

namespace CstGrid.Exact.Attempts;

/// <summary>
/// The regret problem's <c>exact</c>: the stages of an attempt, in rounds of ever more work. The rounds follow
/// counted work, and the clock only ends the last. An iteration is one node.
/// </summary>
internal static class RegretProof
{
    // Nominal seconds, and sorts of the edges.
    private const double LeastFirstWork = 0.2;
    private const double SortsInFirstRound = 200;
    private const double Growth = 2;

    public static Solution Run(Instance instance, Rng rng, long allowedBytes, RunMonitor monitor)
    {
        var reduction = new RegretReduction(instance.Graph, instance.Costs!);
        var reduced = new Instance(reduction.Graph, reduction.Costs);
        var overlap = IntervalOverlap.Of(reduction.Costs);
        var solution = overlap is { AreAllAlike: true, CommonWidth: > 0 }
            ? new CentralProof(new Instance(reduced.Graph), rng, allowedBytes, monitor, overlap.CommonWidth).Run()
            : Search(reduced, rng, allowedBytes, monitor);

        return solution with
        {
            Tree = reduction.Expand(solution.Tree!),
        };
    }

    private static Solution Search(Instance instance, Rng rng, long allowedBytes, RunMonitor monitor)
    {
        var meter = new WorkMeter(double.PositiveInfinity, isTimed: false, monitor);
        var search = new RegretSearch(instance, rng, meter, allowedBytes, (nodes, regret) =>
            monitor.Report(nodes, regret)
        );
        var work = Math.Max(LeastFirstWork, SortsInFirstRound * Prices.Sort(instance.Graph));
        while (!search.Best.IsClosed && !meter.MustEnd && !monitor.ShouldStop(search.Nodes))
        {
            meter.Within(work, () => search.Narrow(alwaysBranches: true));
            work *= Growth;
        }

        return new Solution(search.Best.Tree, search.Nodes, search.Best.Bound);
    }
}
