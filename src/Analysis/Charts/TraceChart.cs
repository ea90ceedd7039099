using System.Text;
using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>
/// One run's objective at each iteration. A long run is thinned to the lowest and highest value of each stretch.
/// </summary>
public sealed class TraceChart
{
    private const int MaxStretches = 2048;

    private readonly List<Stretch> _stretches = new(MaxStretches);
    private long _pointsPerStretch = 1;
    private long _roomInLastStretch;
    private DataPoint _first;
    private DataPoint _last;

    public void Add(long iteration, double objective)
    {
        _last = new DataPoint(iteration, objective);
        var point = new Stretch(_last, _last);
        if (_roomInLastStretch > 0)
        {
            _stretches[^1] = _stretches[^1].Join(point);
            _roomInLastStretch--;
            return;
        }

        if (_stretches.Count == 0)
        {
            _first = _last;
        }
        else if (_stretches.Count == MaxStretches)
        {
            JoinNeighbours();
        }

        _stretches.Add(point);
        _roomInLastStretch = _pointsPerStretch - 1;
    }

    public void WriteSvg(Stream output, string title, string objectiveLabel)
    {
        var points = Points();
        var x = Scales.Linear("Iteration", 0, Math.Max(1, _last.X));
        x.MinimumMajorStep = 1;
        var y = Scales.Linear(objectiveLabel);
        y.MinimumMajorStep = points.All(point => double.IsInteger(point.Y)) ? 1 : 0;

        var plot = new Plot(title, x, y);
        plot.AddLine("Best so far", Palette.Pens[4] with { Thickness = 3 }, BestSoFar(points));
        plot.AddLine("Current tree", Palette.Pens[0] with { Thickness = 1.2 }, points, marked: points.Length == 1);
        output.Write(Encoding.UTF8.GetBytes(plot.ToSvg("trace")));
    }

    private static IEnumerable<DataPoint> BestSoFar(DataPoint[] points)
    {
        var best = double.PositiveInfinity;
        foreach (var point in points)
        {
            var isCorner = point.Y < best || point.X == points[^1].X;
            if (!isCorner)
            {
                continue;
            }

            if (double.IsFinite(best))
            {
                yield return new DataPoint(point.X, best);
            }

            best = Math.Min(best, point.Y);
            yield return new DataPoint(point.X, best);
        }
    }

    private DataPoint[] Points()
    {
        if (_stretches.Count == 0)
        {
            return [];
        }

        var extremes = _stretches.SelectMany(stretch => stretch.InOrder);
        return [.. extremes.Prepend(_first).Append(_last).Distinct()];
    }

    private void JoinNeighbours()
    {
        for (var index = 0; index < MaxStretches / 2; index++)
        {
            _stretches[index] = _stretches[2 * index].Join(_stretches[(2 * index) + 1]);
        }

        _stretches.RemoveRange(MaxStretches / 2, MaxStretches / 2);
        _pointsPerStretch *= 2;
    }

    private readonly record struct Stretch(DataPoint Low, DataPoint High)
    {
        public DataPoint[] InOrder => Low.X <= High.X ? [Low, High] : [High, Low];

        public Stretch Join(Stretch later)
        {
            var low = later.Low.Y < Low.Y ? later.Low : Low;
            var high = later.High.Y > High.Y ? later.High : High;
            return new Stretch(low, high);
        }
    }
}
