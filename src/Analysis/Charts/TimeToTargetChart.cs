using CstGrid.Analysis.Statistics;
using CstGrid.Analysis.Summaries;
using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>The share of each setting's runs that have reached the target, against time.</summary>
internal static class TimeToTargetChart
{
    private const double ClockResolution = 1e-7;

    /// <param name="bySetting">Has one group for each setting.</param>
    /// <returns>Null when no run has a time.</returns>
    public static Figure? Draw(Summary bySetting, SettingPens pens)
    {
        var groups = bySetting.Groups.ToDictionary(group => group.IndexIn(bySetting.Judged.Dimensions.AllParameters));
        var longest = groups.ToDictionary(entry => entry.Key, entry => entry.Value.Tally.LongestSeconds);
        var earliest = groups.Values.Select(group => group.Seconds.Least);
        var times = earliest.Concat(longest.Values).Where(double.IsFinite).ToArray();
        if (times.Length == 0)
        {
            return null;
        }

        var noun = bySetting.Judged.TargetNoun;
        var least = Math.Max(ClockResolution, times.Min());
        var most = Math.Max(ClockResolution, times.Max());
        var x = Scales.Seconds("Time (log scale)", least, most);
        var y = Scales.Linear($"Runs that have reached the {noun} (%)", -2, 102);
        y.MajorStep = 20;
        var plot = new Plot($"Time to the {noun}", x, y);
        pens.Draw(plot, Curve);
        var caption =
            $"The share of all runs that had reached the {noun} by each time. Runs that ended without it stay in the "
            + "count, so a curve stops at its success rate, where its longest run ended.";
        return new Figure("time-to-target", FigureSubject.Successes, caption, plot);

        IEnumerable<DataPoint> Curve(int setting) =>
            double.IsFinite(longest[setting]) ? Steps(groups[setting].Seconds, x.Minimum, longest[setting]) : [];
    }

    /// <summary>A staircase, or with many runs a line through some of its corners.</summary>
    public static IEnumerable<DataPoint> Steps(EffortSample sample, double start, double end)
    {
        var isStaircase = sample.Quantiles.Length == sample.Successes;
        var share = 0.0;
        yield return new DataPoint(start, share);
        foreach (var (reached, seconds) in sample.Quantiles)
        {
            var time = Math.Max(start, seconds);
            if (isStaircase)
            {
                yield return new DataPoint(time, share);
            }
            else if (share == 0)
            {
                yield return new DataPoint(Math.Max(start, sample.Least), share);
            }

            share = 100.0 * reached / sample.Runs;
            yield return new DataPoint(time, share);
        }

        yield return new DataPoint(Math.Max(start, end), share);
    }
}
