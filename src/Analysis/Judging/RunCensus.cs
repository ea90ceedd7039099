using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>What is known of all the chosen runs together. Its memory does not grow with the seeds.</summary>
internal sealed class RunCensus
{
    private readonly SweepOutline _sweep;
    private readonly bool _isUnion;
    private readonly long[] _ends = new long[(int)RunEnd.Failed + 1];
    private readonly bool[] _hasRuns;
    private readonly double[] _longestSeconds;
    private readonly bool[] _hasTree;
    private readonly double[] _mostIterations;
    private readonly List<int> _settingsWithTree = [];
    private readonly List<WorkerUse> _uses = [];
    private readonly Dictionary<int, int> _useOfWorker = [];
    private WorkerUse? _latestUse;

    public RunCensus(SweepOutline sweep)
    {
        _sweep = sweep;
        _isUnion = sweep.Union is not null;
        _hasRuns = new bool[sweep.Instances.Count];
        _longestSeconds = Unknown(sweep.Instances.Count);
        _hasTree = new bool[sweep.Settings.Count];
        _mostIterations = Unknown(sweep.Settings.Count);
        Mix = new InstanceMix(sweep.Instances.Count, sweep.Settings.Count);
    }

    public long Runs { get; private set; }

    public InstanceMix Mix { get; }

    /// <summary>The workers that finished runs.</summary>
    public IEnumerable<WorkerUse> Workers => _uses.Where(use => use.Runs > 0);

    public long Count(RunEnd end) => _ends[(int)end];

    public bool HasRuns(int instance) => _hasRuns[instance];

    /// <summary>NaN where no run has a time.</summary>
    public double LongestSeconds(int instance) => _longestSeconds[instance];

    /// <summary>The outside solvers whose runs never said how many iterations they had made.</summary>
    public string[] SolversWithoutIterations()
    {
        var outside = _settingsWithTree.Where(setting => _sweep.Settings[setting].Revision is not null);
        var bySolver = outside.GroupBy(
            setting => _sweep.Settings[setting].SolverAtRevision,
            setting => _mostIterations[setting]
        );
        return [.. bySolver.Where(counts => counts.Max() == 0).Select(counts => counts.Key)];
    }

    public void Add(in JudgedRun run, int workerId)
    {
        Runs++;
        _ends[(int)run.End]++;
        _hasRuns[run.Instance] = true;
        _longestSeconds[run.Instance] = double.MaxNumber(_longestSeconds[run.Instance], run.Seconds);
        Mix.Add(run.Instance, run.Setting);
        if (run.HasTree)
        {
            CountIterations(run);
        }

        var use = _latestUse?.Id == workerId ? _latestUse : FindUse(workerId);
        if (run.End != RunEnd.Failed)
        {
            use.Runs++;
            use.Settings?.Add(run.Setting);
        }
    }

    private static double[] Unknown(int count)
    {
        var values = new double[count];
        for (var index = 0; index < count; index++)
        {
            values[index] = double.NaN;
        }

        return values;
    }

    private void CountIterations(in JudgedRun run)
    {
        _mostIterations[run.Setting] = double.MaxNumber(_mostIterations[run.Setting], run.Iterations);
        if (!_hasTree[run.Setting])
        {
            _hasTree[run.Setting] = true;
            _settingsWithTree.Add(run.Setting);
        }
    }

    private WorkerUse FindUse(int workerId)
    {
        if (_useOfWorker.TryAdd(workerId, _uses.Count))
        {
            _uses.Add(new WorkerUse(workerId, _isUnion ? [] : null));
        }

        _latestUse = _uses[_useOfWorker[workerId]];
        return _latestUse;
    }

    /// <summary>The runs that one worker finished.</summary>
    /// <param name="Settings">Theirs; null for a single sweep.</param>
    internal sealed record WorkerUse(int Id, HashSet<int>? Settings)
    {
        public long Runs { get; set; }
    }
}
