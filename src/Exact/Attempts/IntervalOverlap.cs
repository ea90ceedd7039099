using CstGrid.Core.Problems;

namespace CstGrid.Exact.Attempts;

/// <summary>
/// How near a regret instance is to the central problem, in which all intervals are alike. A tree's regret is its Δ
/// times the common width, plus its regret when each upper cost is lower by that width.
/// </summary>
/// <param name="CommonWidth">The width of what all intervals share, or 0.</param>
internal readonly record struct IntervalOverlap(long CommonWidth, double MeanWidth, bool AreAllAlike)
{
    public static IntervalOverlap Of(IntervalCosts costs)
    {
        var lower = costs.Lower;
        var upper = costs.Upper;
        if (lower.IsEmpty)
        {
            return new IntervalOverlap(CommonWidth: 0, MeanWidth: 0, AreAllAlike: true);
        }

        var commonWidth = Math.Max(0, upper.Min() - lower.Max());
        var areAllAlike = upper.Max() - lower.Min() == commonWidth;
        var meanWidth = Enumerable.Range(0, lower.Length).Average(edge => (double)(upper[edge] - lower[edge]));
        return new IntervalOverlap(commonWidth, meanWidth, areAllAlike);
    }

    /// <summary>The intervals with what they share cut out.</summary>
    public IntervalCosts Remainder(IntervalCosts costs)
    {
        var width = CommonWidth;
        return new IntervalCosts(costs.Lower, costs.Upper.Select(upper => upper - width), costs.Decimals);
    }
}
