using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>When all intervals are the same, a tree's regret is its Δ times their width.</summary>
internal sealed class EqualIntervalSearch(IStepwiseSearch central, long width) : IStepwiseSearch
{
    public long Cost => width * central.Cost;

    public long Bound => width * central.Bound;

    public long DefaultWork => central.DefaultWork;

    /// <summary>Null unless there are intervals, all the same and not mere points.</summary>
    public static long? CommonWidth(IntervalCosts costs)
    {
        if (costs.Lower.IsEmpty || costs.Lower[0] == costs.Upper[0])
        {
            return null;
        }

        var lowersDiffer = costs.Lower.AsSpan().ContainsAnyExcept(costs.Lower[0]);
        var uppersDiffer = costs.Upper.AsSpan().ContainsAnyExcept(costs.Upper[0]);
        return lowersDiffer || uppersDiffer ? null : costs.Upper[0] - costs.Lower[0];
    }

    public int[] Tree() => central.Tree();

    public IEnumerable<SearchStep> Steps() =>
        central.Steps().Select(step => new SearchStep(step.Work, width * step.Gain, width * step.Excess));
}
