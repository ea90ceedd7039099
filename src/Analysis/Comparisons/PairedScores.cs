using System.Runtime.InteropServices;
using CstGrid.Analysis.Judging;

namespace CstGrid.Analysis.Comparisons;

/// <summary>What settings are ranked by. Less is better.</summary>
public enum Metric
{
    Error,
    Seconds,
    Iterations,
}

/// <summary>What counts as one independent observation.</summary>
public enum SampleUnit
{
    Instance,
    Run,
}

/// <summary>One observation's score for every setting, as totals over a common divisor, so that equal differences stay exactly equal.</summary>
internal sealed record Block(double[] Totals, double Divisor)
{
    public double Difference(int setting, int other) => (Totals[setting] - Totals[other]) / Divisor;
}

/// <summary>Scores the settings on the pairs of instance and seed that all of them have run.</summary>
internal sealed class PairedScores
{
    private readonly JudgedSweep _judged;
    private readonly int _settings;
    private readonly List<int> _pairStarts = [];
    private readonly Dictionary<int, Extremes> _extremes = [];

    public PairedScores(JudgedSweep judged)
    {
        (_judged, _settings) = (judged, judged.Sweep.Settings.Count);

        // Runs come ordered by seed and then by instance, so those of one pair are neighbours.
        for (var start = 0; start + _settings <= judged.Runs.Count; start++)
        {
            var (first, last) = (judged.Runs[start], judged.Runs[start + _settings - 1]);
            if ((first.Seed, first.Instance) == (last.Seed, last.Instance))
            {
                _pairStarts.Add(start);
                foreach (var run in RunsAt(start))
                {
                    _extremes[run.Instance] = _extremes.GetValueOrDefault(run.Instance).With(run);
                }
            }
        }
    }

    public int SharedRuns => _pairStarts.Count * _settings;

    public int SharedInstances => _extremes.Count;

    public List<Block> Blocks(Metric metric, SampleUnit unit)
    {
        var isRelative = _judged.HasRelativeErrors;
        return
        [
            .. _pairStarts
                .GroupBy(start => unit == SampleUnit.Instance ? _judged.Runs[start].Instance : start)
                .Select(pairs =>
                {
                    var (totals, seeds) = (new double[_settings], pairs.Count());
                    var position = _judged.Runs[pairs.First()].Instance;
                    var instance = _judged.Sweep.Instances[position];
                    foreach (var start in pairs)
                    {
                        foreach (var run in RunsAt(start))
                        {
                            totals[run.Setting] += Score(run, metric, _extremes[position], instance.Reference ?? 0);
                        }
                    }

                    // Effort is compared as a ratio, or else the largest instances would decide alone.
                    return metric == Metric.Error
                        ? new Block(totals, (double)seeds * (isRelative ? instance.Reference ?? 1 : instance.Scale))
                        : new Block(
                            [.. totals.Select(total => Math.Log((total / seeds) + SmallestEffort(metric)))],
                            Divisor: 1
                        );
                }),
        ];
    }

    /// <summary>Added before taking a logarithm, since an effort may be 0.</summary>
    public static double SmallestEffort(Metric metric) => metric == Metric.Seconds ? 1e-9 : 1;

    // Every setting pays the same for a miss, so that giving up early gains nothing.
    private static double Score(in JudgedRun run, Metric metric, Extremes worst, long reference) =>
        metric switch
        {
            Metric.Error => (run.HasTree ? run.Objective : Math.Max(worst.Objective, reference) + 1) - reference,
            Metric.Seconds => run.IsSuccess ? run.SecondsSpent : JudgedRun.MissPenalty * worst.Seconds,
            _ => run.IsSuccess ? run.IterationsSpent : JudgedRun.MissPenalty * Math.Max(1, worst.Iterations),
        };

    private Span<JudgedRun> RunsAt(int start) => CollectionsMarshal.AsSpan(_judged.Runs).Slice(start, _settings);

    /// <summary>The greatest figures of any shared run on one instance.</summary>
    private readonly record struct Extremes(double Objective, double Seconds, double Iterations)
    {
        public Extremes With(in JudgedRun run) =>
            new(
                double.MaxNumber(Objective, run.Objective),
                double.MaxNumber(Seconds, run.Seconds),
                double.MaxNumber(Iterations, run.Iterations)
            );
    }
}
