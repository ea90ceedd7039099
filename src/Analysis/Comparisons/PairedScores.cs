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

        var start = 0;
        while (start < judged.Runs.Count)
        {
            var end = EndOfPair(start);
            if (end - start == _settings)
            {
                AddSharedPair(start);
            }
            else
            {
                UnsharedPairs.Add(start..end);
            }

            start = end;
        }

        SharedGraphs = _extremes.Keys.Select(judged.GraphOf).Distinct().Count();
    }

    public int SharedRuns => _pairStarts.Count * _settings;

    public int SharedGraphs { get; }

    /// <summary>The runs of each pair that only some settings have run.</summary>
    public List<Range> UnsharedPairs { get; } = [];

    /// <summary>One block for each observation.</summary>
    public List<ScoreBlock> Blocks(Metric metric, SampleUnit unit)
    {
        List<ScoreBlock> blocks = [];
        foreach (var observation in _pairStarts.GroupBy(start => ObservationAt(start, unit)))
        {
            var instances = observation.GroupBy(start => _judged.Runs[start].Instance);
            var copies = instances.Select(pairStarts => BlockOf(observation.Key, [.. pairStarts], metric));
            blocks.Add(ScoreBlock.Mean([.. copies]));
        }

        return blocks;
    }

    /// <summary>The settings with a shared run that has no score of its own.</summary>
    public HashSet<int> SettingsWithPenalty(Metric metric)
    {
        HashSet<int> settings = [];
        foreach (var start in _pairStarts)
        {
            foreach (var run in RunsAt(start))
            {
                var hasScore = metric == Metric.Error ? run.HasTree : run.IsSuccess;
                if (!hasScore)
                {
                    settings.Add(run.Setting);
                }
            }
        }

        return settings;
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

    // Runs come ordered by seed and then by instance, so those of one pair are neighbours.
    private int EndOfPair(int start)
    {
        var runs = CollectionsMarshal.AsSpan(_judged.Runs);
        var end = start + 1;
        while (end < runs.Length && runs[end].Seed == runs[start].Seed && runs[end].Instance == runs[start].Instance)
        {
            end++;
        }

        return end;
    }

    private void AddSharedPair(int start)
    {
        _pairStarts.Add(start);
        foreach (var run in RunsAt(start))
        {
            _extremes[run.Instance] = _extremes.GetValueOrDefault(run.Instance).With(run);
        }
    }

    private Observation ObservationAt(int start, SampleUnit unit)
    {
        var run = _judged.Runs[start];
        return Observation.Of(_judged.GraphOf(run.Instance), run.Seed, unit);
    }

    /// <param name="pairStarts">Pairs on one instance.</param>
    private ScoreBlock BlockOf(Observation observation, int[] pairStarts, Metric metric)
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
            var unitsPerError = _judged.HasRelativeErrors ? instance.Reference ?? 1 : instance.Scale;
            return new ScoreBlock(observation, totals, seeds * unitsPerError);
        }

        // Effort is compared as a ratio, or else the largest instances would decide alone.
        var logarithms = totals.Select(total => Math.Log((total / seeds) + SmallestEffort(metric)));
        return new ScoreBlock(observation, [.. logarithms], Divisor: 1);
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
