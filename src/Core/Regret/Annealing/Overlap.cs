using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>How much the intervals overlap.</summary>
/// <param name="Threshold">A cost that the most intervals span.</param>
/// <param name="Share">The share of the intervals that span a random point of a random one: 1 if all are equal.</param>
internal readonly record struct Overlap(long Threshold, double Share)
{
    public static Overlap Of(WorstScenario scenario)
    {
        var spanning = 0;
        var mostSpanning = 0;
        var threshold = 0L;
        var widths = 0.0;
        var sharedWidths = 0.0;
        var previous = 0L;
        foreach (var (edge, isUpper) in scenario.CheapestFirst)
        {
            var cost = scenario.CostOf(edge, isUpper);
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

        var intervals = scenario.CheapestFirst.Length / 2;
        return widths == 0 ? default : new Overlap(threshold, sharedWidths / widths / intervals);
    }
}
