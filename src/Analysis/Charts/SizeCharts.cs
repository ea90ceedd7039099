using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using OxyPlot;
using OxyPlot.Axes;

namespace CstGrid.Analysis.Charts;

/// <summary>Time against the size of the instance.</summary>
internal sealed class SizeCharts
{
    private const int MostSizes = 100;
    private const int WidestRatioOnLinearAxis = 30;

    private readonly SettingPens _pens;
    private readonly Dimension _size;
    private readonly string _sizeTitle;
    private readonly int _stride;
    private readonly ILookup<int, RunGroup> _groupsBySetting;

    private SizeCharts(Grouping grouping, SettingPens pens, Dimension size)
    {
        var judged = grouping.Judged;
        _pens = pens;
        _size = size;
        _sizeTitle = size == judged.Dimensions.Vertices ? "Vertices" : "Edges";
        _stride = Scales.Stride(size.Levels.Count, MostSizes);

        var settings = judged.Dimensions.AllParameters;
        var drawn = grouping.Split(size, settings).Where(group => group.PlaceIn(size) % _stride == 0);
        _groupsBySetting = drawn.ToLookup(group => group.IndexIn(settings));
    }

    /// <summary>The column that goes along the axis.</summary>
    public static Dimension SizeIn(Dimensions dimensions) =>
        dimensions.Vertices.Levels.Count > 1 ? dimensions.Vertices : dimensions.Edges;

    /// <returns>No figure when all instances have one size.</returns>
    public static IEnumerable<Figure> Draw(Grouping grouping, SettingPens pens)
    {
        var judged = grouping.Judged;
        var size = SizeIn(judged.Dimensions);
        if (size.Levels.Count < 2)
        {
            return [];
        }

        var charts = new SizeCharts(grouping, pens, size);
        var expectedTime = charts.Chart(
            "ert-by-size",
            FigureSubject.ExpectedTime,
            $"Expected time to the {judged.TargetNoun}",
            group => group.Seconds.Expected,
            "The time of all runs, each up to its success or its end, divided by the successes (ERT). "
                + $"A line has no point where no run reached the {judged.TargetNoun}."
        );
        var runTime = charts.Chart(
            "run-time-by-size",
            FigureSubject.RunTime,
            "Mean run time",
            group => group.Tally.MeanSeconds,
            "The mean length of a whole run, successful or not."
        );
        return new[] { expectedTime, runTime }.OfType<Figure>();
    }

    /// <returns>Null when there is no time to draw.</returns>
    private Figure? Chart(
        string name,
        FigureSubject subject,
        string quantity,
        Func<RunGroup, double> seconds,
        string caption
    )
    {
        Dictionary<int, DataPoint[]> curves = [];
        foreach (var groups in _groupsBySetting)
        {
            curves[groups.Key] = [.. groups.Select(group => Point(group, seconds(group)))];
        }

        var times = curves
            .Values.SelectMany(points => points)
            .Select(point => point.Y)
            .Where(double.IsFinite)
            .ToArray();
        if (times.Length == 0)
        {
            return null;
        }

        var y = Scales.Seconds($"{quantity} (log scale)", times.Min(), times.Max());
        var plot = new Plot($"{quantity} against instance size", SizeAxis(), y);
        _pens.Draw(plot, setting => curves.GetValueOrDefault(setting, []), marked: true);
        var thinned = _stride > 1 ? $" One size in {_stride} is drawn." : "";
        return new Figure(name, subject, caption + thinned, plot);
    }

    private Axis SizeAxis()
    {
        var smallest = Math.Max(1, (long)_size.Levels[0]);
        var largest = (long)_size.Levels[^1];
        return largest > WidestRatioOnLinearAxis * smallest
            ? Scales.Logarithmic($"{_sizeTitle} (log scale)", smallest, largest)
            : Scales.Linear(_sizeTitle);
    }

    private DataPoint Point(RunGroup group, double seconds)
    {
        var size = (long)group.ValueIn(_size)!;
        var isOnScale = double.IsFinite(seconds) && seconds > 0;
        return new DataPoint(size, isOnScale ? seconds : double.NaN);
    }
}
