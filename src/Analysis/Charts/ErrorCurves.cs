using System.Runtime.InteropServices;
using CstGrid.Storage.Results;
using OxyPlot;

namespace CstGrid.Analysis.Charts;

/// <summary>The mean error of the best tree so far against iterations, the paper's Figure 3. Its memory does not grow with the runs.</summary>
internal sealed class ErrorCurves(SweepOutline sweep)
{
    // The error is sampled at 0 to 99, and from there at the numbers with two significant digits.
    private const int SamplesPerDecade = 90;
    private const int LongestOnLinearAxis = 5000;

    private readonly Curve[] _curves = [.. sweep.Settings.Select(_ => new Curve())];
    private readonly bool _isRelative = sweep.Instances.All(instance => instance.Reference is null or > 0);

    public void Add(StoredRun run)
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
        curve.LastIteration = Math.Max(
            curve.LastIteration,
            Math.Max(run.Iterations ?? 0, run.Improvements[^1].Iteration)
        );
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
                yield return new DataPoint(
                    Math.Min(IterationAt(sample), curve.LastIteration),
                    Math.Max(0, total / curve.Runs)
                );
            }
        }
    }

    /// <returns>Null when no run made an iteration.</returns>
    public Figure? Draw(Lineup lineup)
    {
        var last = _curves.Select(curve => curve.LastIteration).DefaultIfEmpty().Max();
        if (last == 0)
        {
            return null;
        }

        // A linear axis would squeeze long runs, or ones that settle at once, against its edge.
        var settled = IterationAt(_curves.Max(curve => curve.Changes.FindLastIndex(change => change != 0)));
        var isLinear = last <= LongestOnLinearAxis && 10 * settled >= last;
        var x = isLinear ? Scales.Linear("Iterations", 0, last) : Scales.Logarithmic("Iterations (log scale)", 1, last);
        x.MinimumMajorStep = isLinear ? 1 : 0;
        var highest = _curves.Select((_, setting) => Points(setting).FirstOrDefault().Y).Append(1e-3).Max();
        var y = Scales.Linear(
            _isRelative ? "Mean error of the best tree (%)" : "Mean gap of the best tree",
            -0.02 * highest,
            1.04 * highest
        );
        var plot = new Plot($"Mean {(_isRelative ? "error" : "gap")} against iterations", x, y);
        lineup.Draw(plot, setting =>
            Points(setting).ToArray() is [.., var end] points
                ? points
                    .Append(new DataPoint(last, end.Y))
                    .Select(point => new DataPoint(Math.Max(x.Minimum, point.X), point.Y))
                : []
        );
        var unlike = sweep.Settings.DistinctBy(setting => setting.Solver).Skip(1).Any()
            ? " An iteration is a different amount of work in each solver."
            : "";
        return new Figure(
            "error-by-iteration",
            $"The mean over all runs that found a tree. A run that has ended keeps its last value.{unlike}",
            plot
        );
    }

    /// <summary>The first sample at or after an iteration.</summary>
    private static int SampleFrom(long iteration)
    {
        var skipped = 0;
        for (; iteration > 100; iteration = (iteration + 9) / 10)
        {
            skipped += SamplesPerDecade;
        }

        return skipped + (int)iteration;
    }

    private static double IterationAt(int sample) =>
        sample <= 100 ? sample : 10 * IterationAt(sample - SamplesPerDecade);

    private sealed class Curve
    {
        /// <summary>How the sum of the runs' errors changes at each sample.</summary>
        public List<double> Changes { get; } = [];

        public int Runs { get; set; }

        public int FirstSample { get; set; }

        public long LastIteration { get; set; }
    }
}
