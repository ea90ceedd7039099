using System.Runtime.InteropServices;
using CstGrid.Analysis.Judging;

namespace CstGrid.Analysis.Comparisons;

/// <summary>Scores the settings on the pairs of instance and seed that all of them have run.</summary>
internal sealed class PairedScores
{
    private readonly JudgedSweep _judged;
    private readonly int _settings;

    // Where the runs of each shared pair start among the sweep's runs.
    private readonly List<int> _pairStarts = [];
    private readonly Dictionary<int, Extremes> _extremes = [];

    public PairedScores(JudgedSweep judged)
    {
        _judged = judged;
        _settings = judged.Sweep.Settings.Count;

        // Runs come ordered by seed and then by instance, so those of one pair are neighbours.
        for (var start = 0; start + _settings <= judged.Runs.Count; start++)
        {
            var first = judged.Runs[start];
            var last = judged.Runs[start + _settings - 1];
            if (first.Seed == last.Seed && first.Instance == last.Instance)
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

    /// <summary>One block for each observation.</summary>
    public List<ScoreBlock> Blocks(Metric metric, SampleUnit unit)
    {
        var isRelative = _judged.HasRelativeErrors;
        var observations = _pairStarts.GroupBy(start =>
            unit == SampleUnit.Instance ? _judged.Runs[start].Instance : start
        );
        return [.. observations.Select(pairStarts => BlockOf([.. pairStarts], metric, isRelative))];
    }

    /// <summary>Added before taking a logarithm, since an effort may be 0.</summary>
    public static double SmallestEffort(Metric metric) => metric == Metric.Seconds ? 1e-9 : 1;

    // Every setting pays the same for a miss, so that giving up early gains nothing.
    private static double Score(in JudgedRun run, Metric metric, Extremes worst, long reference)
    {
        switch (metric)
        {
            case Metric.Error:
                var objective = run.HasTree ? run.Objective : Math.Max(worst.Objective, reference) + 1;
                return objective - reference;
            case Metric.Seconds:
                return run.IsSuccess ? run.SecondsSpent : JudgedRun.MissPenalty * worst.Seconds;
            default:
                return run.IsSuccess ? run.IterationsSpent : JudgedRun.MissPenalty * Math.Max(1, worst.Iterations);
        }
    }

    /// <param name="pairStarts">Pairs on one instance.</param>
    private ScoreBlock BlockOf(int[] pairStarts, Metric metric, bool isRelative)
    {
        var position = _judged.Runs[pairStarts[0]].Instance;
        var instance = _judged.Sweep.Instances[position];
        var totals = new double[_settings];
        foreach (var start in pairStarts)
        {
            foreach (var run in RunsAt(start))
            {
                totals[run.Setting] += Score(run, metric, _extremes[position], instance.Reference ?? 0);
            }
        }

        double seeds = pairStarts.Length;
        if (metric == Metric.Error)
        {
            var unitsPerError = isRelative ? instance.Reference ?? 1 : instance.Scale;
            return new ScoreBlock(totals, seeds * unitsPerError);
        }

        // Effort is compared as a ratio, or else the largest instances would decide alone.
        var logarithms = totals.Select(total => Math.Log((total / seeds) + SmallestEffort(metric)));
        return new ScoreBlock([.. logarithms], Divisor: 1);
    }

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
