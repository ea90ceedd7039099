using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>Time against the size of the instance.</summary>
internal static class SizeCharts
{
    private const int MostSizes = 100;
    private const int WidestRatioOnLinearAxis = 30;

    /// <returns>No figure when all instances have one size.</returns>
    public static IEnumerable<Figure> Draw(JudgedSweep judged, Lineup lineup)
    {
        var dimensions = judged.Dimensions;
        var size = dimensions.Vertices.Levels.Count > 1 ? dimensions.Vertices : dimensions.Edges;
        if (size.Levels.Count < 2)
        {
            return [];
        }

        var stride = 1 + ((size.Levels.Count - 1) / MostSizes);
        var groups = Grouping
            .Split(judged, size, dimensions.AllParameters)
            .Where(group => size.PlaceOf(group.IndexIn(size)) % stride == 0)
            .ToLookup(group => group.IndexIn(dimensions.AllParameters));
        var thinned = stride > 1 ? $" One size in {stride} is drawn." : "";
        var noun = judged.TargetNoun;
        return new[]
        {
            Chart(
                "ert-by-size",
                $"Expected time to the {noun}",
                group => group.Seconds.Expected,
                $"The time of all runs, each up to its success or its end, divided by the successes (ERT). A line has a gap where no run reached the {noun}."
            ),
            Chart(
                "run-time-by-size",
                "Mean run time",
                group => group.Mean(run => run.Seconds),
                "The mean length of a whole run, successful or not."
            ),
        }.OfType<Figure>();

        Figure? Chart(string name, string quantity, Func<RunGroup, double> seconds, string caption)
        {
            var curves = groups.ToDictionary(
                curve => curve.Key,
                curve => curve.Select(group => Point((long)group.ValueIn(size)!, seconds(group))).ToArray()
            );
            double[] times =
            [
                .. curves.Values.SelectMany(points => points.Select(point => point.Y)).Where(double.IsFinite),
            ];
            if (times.Length == 0)
            {
                return null;
            }

            var (title, smallest, largest) = (
                size == dimensions.Vertices ? "Vertices" : "Edges",
                Math.Max(1, (long)size.Levels[0]),
                (long)size.Levels[^1]
            );
            var x =
                largest > WidestRatioOnLinearAxis * smallest
                    ? Scales.Logarithmic($"{title} (log scale)", smallest, largest)
                    : Scales.Linear(title);
            var plot = new Plot(
                $"{quantity} against instance size",
                x,
                Scales.Seconds($"{quantity} (log scale)", times.Min(), times.Max())
            );
            lineup.Draw(plot, setting => curves.GetValueOrDefault(setting, []), marked: true);
            return new Figure(name, caption + thinned, plot);
        }
    }

    private static DataPoint Point(long size, double seconds) =>
        new(size, double.IsFinite(seconds) && seconds > 0 ? seconds : double.NaN);
}
