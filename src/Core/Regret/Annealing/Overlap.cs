using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>How much the intervals overlap.</summary>
/// <param name="Threshold">A cost that the most intervals span.</param>
/// <param name="Share">The share of the intervals that span a random point of a random one: 1 if all are equal.</param>
internal readonly record struct Overlap(long Threshold, double Share)
{
    // This fraction of the costs at either end is drawn in, so that a few very wide intervals do not decide.
    private const int OutliersOneIn = 20;

    public static Overlap Of(WorstScenario scenario)
    {
        var ends = scenario.CheapestFirst;
        if (ends.Length == 0)
        {
            return default;
        }

        long CostAt(int position) => scenario.CostOf(ends[position].Edge, ends[position].IsUpper);
        var least = CostAt(ends.Length / OutliersOneIn);
        var most = CostAt(ends.Length - 1 - (ends.Length / OutliersOneIn));
        var spanning = 0;
        var mostSpanning = 0;
        var threshold = 0L;
        var widths = 0.0;
        var sharedWidths = 0.0;
        var previous = 0L;
        foreach (var (edge, isUpper) in ends)
        {
            var cost = Math.Clamp(scenario.CostOf(edge, isUpper), least, most);
            if (cost != previous && spanning > mostSpanning)
            {
                mostSpanning = spanning;
                threshold = previous;
            }

            var width = (double)(cost - previous) * spanning;
            widths += width;
            sharedWidths += width * spanning;
            spanning += isUpper ? -1 : 1;
            previous = cost;
        }

        var intervals = ends.Length / 2;
        return widths == 0 ? default : new Overlap(threshold, sharedWidths / widths / intervals);
    }
}
