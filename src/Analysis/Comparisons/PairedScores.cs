using CstGrid.Analysis.Judging;

namespace CstGrid.Analysis.Comparisons;

/// <summary>Scores the settings on the pairs of instance and seed that all of them have run.</summary>
internal sealed class PairedScores
{
    private readonly JudgedSweep _judged;
    private readonly int _settings;
    private readonly SharedInstance?[] _byPosition;

    // In the order of their first shared pairs.
    private readonly List<SharedInstance> _instances = [];
    private readonly bool[] _lacksTree;
    private readonly bool[] _misses;
    private int _sharedPairs;

    public PairedScores(JudgedSweep judged)
    {
        _judged = judged;
        _settings = judged.Sweep.Settings.Count;
        _byPosition = new SharedInstance[judged.Sweep.Instances.Count];
        _lacksTree = new bool[_settings];
        _misses = new bool[_settings];
        RunPairs.ForEach(judged, AddPair);
        SharedGraphs = _instances.Select(instance => instance.Graph).Distinct().Count();
    }

    public int SharedRuns => _sharedPairs * _settings;

    public int SharedGraphs { get; }

    /// <summary>How many pairs only some settings have run.</summary>
    public int UnsharedPairs { get; private set; }

    /// <summary>One block for each observation.</summary>
    public ScoreBlocks Blocks(Metric metric, SampleUnit unit) =>
        unit == SampleUnit.Run ? BlocksOfPairs(metric) : BlocksOfInstances(metric);

    /// <summary>Whether the setting has a shared run with no score of its own.</summary>
    public bool HasPenalty(int setting, Metric metric) =>
        metric == Metric.Error ? _lacksTree[setting] : _misses[setting];

    /// <summary>Added before taking a logarithm, since an effort may be 0.</summary>
    public static double SmallestEffort(Metric metric) => metric == Metric.Seconds ? 1e-9 : 1;

    // Every setting pays the same for a miss, so that giving up early gains nothing.
    private static double Score(in JudgedRun run, Metric metric, SharedInstance instance)
    {
        var worst = instance.Worst;
        switch (metric)
        {
            case Metric.Error:
                var objective = run.HasTree ? run.Objective : Math.Max(worst.Objective, instance.Reference) + 1;
                return objective - instance.Reference;
            case Metric.Seconds:
                return run.IsSuccess ? run.SecondsSpent : JudgedRun.MissPenalty * worst.Seconds;
            default:
                return run.IsSuccess ? run.IterationsSpent : JudgedRun.MissPenalty * Math.Max(1, worst.Iterations);
        }
    }

    /// <summary>Makes the totals of some seeds on one instance into those of a block.</summary>
    /// <returns>Their divisor.</returns>
    private static double Finish(Span<double> totals, double seeds, Metric metric, SharedInstance instance)
    {
        if (metric == Metric.Error)
        {
            return seeds * instance.UnitsPerError;
        }

        // Effort is compared as a ratio, or else the largest instances would decide alone.
        foreach (ref var total in totals)
        {
            total = Math.Log((total / seeds) + SmallestEffort(metric));
        }

        return 1;
    }

    private void AddPair(Observation observation, ReadOnlySpan<JudgedRun> runs)
    {
        if (runs.Length < _settings)
        {
            UnsharedPairs++;
            return;
        }

        var instance = _byPosition[runs[0].Instance] ??= AddInstance(runs[0].Instance, observation.Graph);
        instance.Seeds++;
        _sharedPairs++;
        foreach (ref readonly var run in runs)
        {
            instance.Worst = instance.Worst.With(run);
            _lacksTree[run.Setting] |= !run.HasTree;
            _misses[run.Setting] |= !run.IsSuccess;
        }
    }

    private SharedInstance AddInstance(int position, int graph)
    {
        var stored = _judged.Sweep.Instances[position];
        var unitsPerError = _judged.HasRelativeErrors ? stored.Reference ?? 1 : stored.Scale;
        _instances.Add(new SharedInstance(_instances.Count, graph, stored.Reference ?? 0, unitsPerError));
        return _instances[^1];
    }

    private ScoreBlocks NewBlocks(int capacity) =>
        new(_settings, capacity, _instances.Max(instance => instance.Graph) + 1);

    private ScoreBlocks BlocksOfPairs(Metric metric)
    {
        var blocks = NewBlocks(_sharedPairs);
        var totals = new double[_settings];
        RunPairs.ForEach(_judged, (observation, runs) =>
        {
            if (runs.Length == _settings)
            {
                var instance = _byPosition[runs[0].Instance]!;
                foreach (ref readonly var run in runs)
                {
                    totals[run.Setting] = Score(run, metric, instance);
                }

                blocks.Add(observation, totals, Finish(totals, seeds: 1, metric, instance));
            }
        });
        return blocks;
    }

    private ScoreBlocks BlocksOfInstances(Metric metric)
    {
        var blocks = NewBlocks(_instances.Count);
        RunPairs.ForEach(_judged, (_, runs) =>
        {
            if (runs.Length == _settings)
            {
                var instance = _byPosition[runs[0].Instance]!;
                var totals = blocks.Room(instance.Number);
                foreach (ref readonly var run in runs)
                {
                    totals[run.Setting] += Score(run, metric, instance);
                }
            }
        });

        // No instance's block comes after its own room, so none overwrites totals that are still needed.
        foreach (var instance in _instances)
        {
            var totals = blocks.Room(instance.Number);
            blocks.Add(
                new Observation(instance.Graph, Seed: 0),
                totals,
                Finish(totals, instance.Seeds, metric, instance)
            );
        }

        return blocks;
    }

    /// <summary>An instance that every setting has run with some seeds.</summary>
    private sealed record SharedInstance(int Number, int Graph, long Reference, long UnitsPerError)
    {
        public int Seeds { get; set; }

        public Extremes Worst { get; set; }
    }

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
