using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>The steps by which one run's best objective fell.</summary>
internal static class ImprovementChart
{
    /// <param name="improvements">The seconds and objective of each; at least one.</param>
    /// <param name="runSeconds">When the run ended.</param>
    /// <param name="reference">A value to draw beside it, such as the optimum.</param>
    public static Figure Draw(DataPoint[] improvements, double runSeconds, (string Name, double Value)? reference)
    {
        // A logarithmic axis has no room for a tree that came before the clock's first tick.
        const double Tick = 1e-7;
        DataPoint[] points = [.. improvements.Select(point => new DataPoint(Math.Max(point.X, Tick), point.Y))];
        var start = points[0].X;
        var end = Math.Max(runSeconds, points[^1].X);
        var y = Scales.Linear("Objective");
        y.MinimumMajorStep = points.All(point => double.IsInteger(point.Y)) ? 1 : 0;

        var plot = new Plot("Best objective over time", Scales.Seconds("Time (log scale)", start, end), y);
        if (reference is var (name, value))
        {
            plot.AddLine(name, Palette.Pens[1], [new(start, value), new(end, value)]);
        }

        plot.AddLine("Best so far", Palette.Pens[0], Steps(points, end));
        plot.AddDots(Palette.Pens[0], [points[^1]]);
        return new Figure("objective-by-time", FigureSubject.Error, "The dot marks the run's best tree.", plot);
    }

    private static IEnumerable<DataPoint> Steps(DataPoint[] points, double end)
    {
        foreach (var (index, point) in points.Index())
        {
            var until = index + 1 < points.Length ? points[index + 1].X : end;
            yield return point;
            yield return new DataPoint(until, point.Y);
        }
    }
}
