using CstGrid.Core.Problems;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>A guess at what each edge of a <see cref="ThresholdMinor"/> adds to the regret in trees of equal Δ.</summary>
/// <remarks>
/// The adversary swaps the Δ dearest tree edges for the Δ cheapest others, as far as the graph lets it. So an upper cost
/// counts by how far it exceeds those that are kept, and a lower cost by how far it stays below those that are left.
/// </remarks>
internal static class SplitWeights
{
    /// <returns>Weights with a mean of 0, and a mean size of 1 unless all are 0.</returns>
    public static double[] Of(ThresholdMinor minor, IntervalCosts costs, long delta)
    {
        var lowers = Array.ConvertAll(minor.Edges, edge => costs.Lower[edge]);
        var uppers = Array.ConvertAll(minor.Edges, edge => costs.Upper[edge]);
        var treeEdges = minor.Graph.Rank;
        var otherEdges = Math.Max(1, minor.Edges.Length - treeEdges);
        var dearestTaken = Quantile(lowers, (double)delta / otherEdges);
        var dearestKept = Quantile(uppers, 1 - ((double)delta / treeEdges));

        var weights = new double[minor.Edges.Length];
        for (var edge = 0; edge < weights.Length; edge++)
        {
            var saved = Math.Max(0, (double)dearestTaken - lowers[edge]);
            var lost = Math.Max(0, (double)uppers[edge] - dearestKept);
            weights[edge] = lost - saved;
        }

        return Standardised(weights);
    }

    private static long Quantile(long[] costs, double share)
    {
        var sorted = costs.ToArray();
        Array.Sort(sorted);
        return sorted[Math.Clamp((int)(share * sorted.Length), 0, sorted.Length - 1)];
    }

    private static double[] Standardised(double[] weights)
    {
        var mean = weights.Average();
        var spread = weights.Average(weight => Math.Abs(weight - mean));
        return Array.ConvertAll(weights, weight => spread == 0 ? 0 : (weight - mean) / spread);
    }
}
