using CstGrid.Core.Problems;

namespace CstGrid.Exact.Attempts;

/// <summary>How near a regret instance is to the central problem, in which all intervals are alike.</summary>
/// <param name="CommonWidth">The width of what all intervals share, or 0.</param>
/// <param name="WidthPerSpread">The mean width, over twice the mean distance of a midpoint from their mean.</param>
internal readonly record struct IntervalOverlap(long CommonWidth, double WidthPerSpread, bool AreAllAlike)
{
    public static IntervalOverlap Of(IntervalCosts costs)
    {
        var lower = costs.Lower;
        var upper = costs.Upper;
        if (lower.IsEmpty)
        {
            return new IntervalOverlap(CommonWidth: 0, WidthPerSpread: 0, AreAllAlike: true);
        }

        var edges = Enumerable.Range(0, lower.Length);
        var commonWidth = Math.Max(0, upper.Min() - lower.Max());
        var areAllAlike = upper.Max() - lower.Min() == commonWidth;
        var meanWidth = edges.Average(edge => (double)(upper[edge] - lower[edge]));
        var meanSum = edges.Average(edge => (double)(lower[edge] + upper[edge]));
        var spread = edges.Average(edge => Math.Abs(lower[edge] + upper[edge] - meanSum));
        return new IntervalOverlap(commonWidth, meanWidth / spread, areAllAlike);
    }
}
