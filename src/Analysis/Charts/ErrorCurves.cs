using System.Runtime.InteropServices;
using CstGrid.Storage.Results;
using OxyPlot;
using OxyPlot.Axes;

namespace CstGrid.Analysis.Charts;

/// <summary>
/// The mean error of the best tree so far against iterations, the paper's Figure 3.
/// Its memory does not grow with the runs.
/// </summary>
internal sealed class ErrorCurves(SweepOutline sweep)
{
    /// <summary>Enough for runs of up to a million iterations. Longer ones take twice as much.</summary>
    public const int BytesPerSetting = 4200;

    // The error is sampled at 0 to 100, and from there at the numbers with two significant digits.
    private const int LastDenseSample = 100;
    private const int SamplesPerDecade = 90;
    private const int LongestOnLinearAxis = 5000;

    private readonly Curve[] _curves = [.. sweep.Settings.Select(_ => new Curve())];
    private readonly bool _isRelative = sweep.Instances.All(instance => instance.Reference is null or > 0);

    public void Add(in StoredRun run)
    {
        var instance = sweep.Instances[run.Instance];
        if (run.Improvements.Length == 0 || instance.Reference is not { } reference)
        {
            return;
        }

        var curve = _curves[run.Setting];
        var errorPerUnit = _isRelative ? 100.0 / reference : 1.0 / instance.Scale;
        curve.Runs++;
        curve.FirstSample = Math.Max(curve.FirstSample, SampleFrom(run.Improvements[0].Iteration));
        var runEnd = Math.Max(run.Iterations ?? 0, run.Improvements[^1].Iteration);
        curve.LastIteration = Math.Max(curve.LastIteration, runEnd);
        while (curve.Changes.Count <= SampleFrom(curve.LastIteration))
        {
            curve.Changes.Add(0);
        }

        var changes = CollectionsMarshal.AsSpan(curve.Changes);
        var previous = reference;
        foreach (var improvement in run.Improvements)
        {
            changes[SampleFrom(improvement.Iteration)] += (improvement.Objective - previous) * errorPerUnit;
            previous = improvement.Objective;
        }
    }

    /// <summary>Starts once every run has a tree. A run that has ended keeps its last error.</summary>
    public IEnumerable<DataPoint> Points(int setting)
    {
        var curve = _curves[setting];
        var total = 0.0;
        for (var sample = 0; sample < curve.Changes.Count; sample++)
        {
            total += curve.Changes[sample];
            if (sample >= curve.FirstSample)
            {
                var iteration = Math.Min(IterationAt(sample), curve.LastIteration);
                var meanError = Math.Max(0, total / curve.Runs);
                yield return new DataPoint(iteration, meanError);
            }
        }
    }

    /// <returns>Null when no run made an iteration.</returns>
    public Figure? Draw(SettingPens pens)
    {
        var last = _curves.Select(curve => curve.LastIteration).DefaultIfEmpty().Max();
        if (last == 0)
        {
            return null;
        }

        var x = IterationAxis(last);
        var quantity = _isRelative ? "error" : "gap";
        var plot = new Plot($"Mean {quantity} against iterations", x, ErrorAxis());
        pens.Draw(plot, setting => PointsAcross(setting, x.Minimum, last));

        var caption = "The mean over all runs that found a tree. A run that has ended keeps its last value.";
        if (sweep.Settings.DistinctBy(setting => setting.SolverAtRevision).Count() > 1)
        {
            caption += " An iteration is a different amount of work in each solver.";
        }

        if (sweep.Settings.Zip(_curves).Any(pair => pair.First.Revision is not null && pair.Second.LastIteration == 0))
        {
            caption += " A program that reports no iterations is drawn level at its final value.";
        }

        return new Figure("error-by-iteration", FigureSubject.Error, caption, plot);
    }

    /// <summary>The first sample at or after an iteration.</summary>
    private static int SampleFrom(long iteration)
    {
        var skipped = 0;
        while (iteration > LastDenseSample)
        {
            iteration = (iteration + 9) / 10;
            skipped += SamplesPerDecade;
        }

        return skipped + (int)iteration;
    }

    private static double IterationAt(int sample) =>
        sample <= LastDenseSample ? sample : 10 * IterationAt(sample - SamplesPerDecade);

    private Axis IterationAxis(long last)
    {
        // A linear axis would squeeze long runs, or ones that settle at once, against its edge.
        var lastChange = _curves.Max(curve => curve.Changes.FindLastIndex(change => change != 0));
        if (last > LongestOnLinearAxis || 10 * IterationAt(lastChange) < last)
        {
            return Scales.Logarithmic("Iterations (log scale)", 1, last);
        }

        var axis = Scales.Linear("Iterations", 0, last);
        axis.MinimumMajorStep = 1;
        return axis;
    }

    private Axis ErrorAxis()
    {
        // A curve never rises, so its first point is its highest.
        var firstErrors = Enumerable.Range(0, _curves.Length).Select(setting => Points(setting).FirstOrDefault().Y);
        var highest = firstErrors.Append(Scales.LeastLinearRange).Max();
        var title = _isRelative ? "Mean error of the best tree (%)" : "Mean gap of the best tree";
        return Scales.Linear(title, -0.02 * highest, 1.04 * highest);
    }

    /// <summary>A setting's points, kept off the left of the axis and carried on level to its right end.</summary>
    private IEnumerable<DataPoint> PointsAcross(int setting, double left, double right)
    {
        var points = Points(setting).ToList();
        if (points.Count > 0)
        {
            points.Add(new DataPoint(right, points[^1].Y));
        }

        return points.Select(point => new DataPoint(Math.Max(left, point.X), point.Y));
    }

    private sealed class Curve
    {
        /// <summary>How the sum of the runs' errors changes at each sample.</summary>
        public List<double> Changes { get; } = [];

        public int Runs { get; set; }

        public int FirstSample { get; set; }

        public long LastIteration { get; set; }
    }
}
