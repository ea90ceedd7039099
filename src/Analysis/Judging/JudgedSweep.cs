using System.Runtime.InteropServices;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>The chosen runs of a sweep, in memory and measured against one target.</summary>
internal sealed class JudgedSweep
{
    private const int MostRunsToReserve = 1 << 22;

    private readonly Dictionary<int, long> _runsByWorker = [];
    private readonly HashSet<(int Setting, int Worker)> _workersOfSettings = [];
    private readonly int[] _graphs;

    /// <param name="graphs">For each instance, a number that it shares with those that are the same graph.</param>
    /// <param name="runs">By seed, and then by instance.</param>
    public JudgedSweep(
        SweepOutline sweep,
        Dimensions dimensions,
        Target target,
        int[] graphs,
        IEnumerable<StoredRun> runs
    )
    {
        _graphs = graphs;
        Sweep = sweep;
        Dimensions = dimensions;
        Title = sweep.Name;
        Target = target;

        var limits = Sweep.Instances.Select(target.LimitFor).ToArray();
        var hasRuns = new bool[limits.Length];
        var longest = Enumerable.Repeat(double.NaN, limits.Length).ToArray();
        Runs = new List<JudgedRun>((int)Math.Clamp(Sweep.StoredRuns, 0, MostRunsToReserve));
        foreach (var run in runs)
        {
            Runs.Add(JudgedRun.Of(run, Sweep.Instances[run.Instance], limits[run.Instance]));
            CountForWorker(run);
            hasRuns[run.Instance] = true;
            longest[run.Instance] = double.MaxNumber(longest[run.Instance], run.Seconds ?? double.NaN);
        }

        LongestSeconds = longest;
        var positionsRun = Enumerable.Range(0, hasRuns.Length).Where(position => hasRuns[position]).ToArray();
        InstancesRun = [.. positionsRun.Select(position => Sweep.Instances[position])];
        var byGraph = positionsRun.GroupBy(GraphOf, position => Sweep.Instances[position]);
        InstancesByGraph = [.. byGraph.Select(instances => instances.ToArray())];
        HasRelativeErrors = InstancesRun.All(instance => instance.Reference is null or > 0);
    }

    public SweepOutline Sweep { get; }

    public Dimensions Dimensions { get; }

    public string Title { get; private init; }

    public Target Target { get; }

    public List<JudgedRun> Runs { get; }

    public IReadOnlyList<StoredInstance> InstancesRun { get; }

    /// <summary>The instances that were run, with those that are one graph together.</summary>
    public IReadOnlyList<StoredInstance[]> InstancesByGraph { get; }

    /// <summary>The longest run on each instance; NaN where none has a time.</summary>
    public IReadOnlyList<double> LongestSeconds { get; }

    /// <summary>The workers that finished runs, with how many.</summary>
    public IEnumerable<(StoredWorker Worker, long Runs)> Workers =>
        _runsByWorker.Where(entry => entry.Value > 0).Select(entry => (Sweep.Workers[entry.Key], entry.Value));

    /// <summary>The CPU of each worker that finished a setting's runs. Empty for a single sweep.</summary>
    public ILookup<int, string> CpusBySetting =>
        _workersOfSettings.ToLookup(use => use.Setting, use => Sweep.Workers[use.Worker].Cpu);

    public bool KnowsEveryOptimum => InstancesRun.All(instance => instance.Optimum is not null);

    /// <summary>False when some reference value is 0, so that errors cannot be given as a share of it.</summary>
    public bool HasRelativeErrors { get; }

    public bool UsesBestKnown => InstancesRun.Any(RestsOnBestKnown);

    /// <summary>True when every setting has the same mix of instances, so that pooled means compare.</summary>
    public bool IsBalanced
    {
        get
        {
            var bySetting = Runs.CountBy(run => run.Setting).ToDictionary();
            var byInstance = Runs.CountBy(run => run.Instance).ToDictionary();
            return Runs.CountBy(run => (run.Instance, run.Setting))
                .All(cell =>
                    (long)cell.Value * Runs.Count == (long)byInstance[cell.Key.Instance] * bySetting[cell.Key.Setting]
                );
        }
    }

    public string TargetDescription => Target.Describe(ReferenceDescription);

    /// <summary>For headings: it says "optimum" only when that is true of every instance.</summary>
    public string TargetNoun => TargetIsOptimum ? "optimum" : "target";

    public bool TargetIsOptimum => Target == Target.Default && KnowsEveryOptimum;

    /// <summary>Ends a heading while runs are missing.</summary>
    public string PartialMark => Sweep.IsPartial ? " (partial)" : "";

    /// <summary>Qualifies a claim while runs are missing, or attempts may yet move the targets.</summary>
    public string SoFar => Sweep.IsPartial || Sweep.PendingAttempts > 0 ? " so far" : "";

    /// <summary>The outside solvers whose runs never said how many iterations they had made.</summary>
    public string[] SolversWithoutIterations()
    {
        var finished = Runs.Where(run => run.HasTree && Sweep.Settings[run.Setting].Revision is not null);
        var bySolver = finished.GroupBy(run => Sweep.Settings[run.Setting].SolverAtRevision, run => run.Iterations);
        return [.. bySolver.Where(counts => counts.Max() == 0).Select(counts => counts.Key)];
    }

    private string ReferenceDescription
    {
        get
        {
            if (KnowsEveryOptimum)
            {
                return "the optimum";
            }

            var knowsSome = InstancesRun.Any(instance => instance.Optimum is not null);
            return knowsSome ? "the optimum or best known value" : "the best known value";
        }
    }

    /// <param name="observe">Sees each run with its improvements, which are not kept.</param>
    public static async Task<JudgedSweep> ReadAsync(
        Selection selection,
        Target target,
        Action<StoredRun>? observe = null
    )
    {
        var graphs = await SameGraphs.FindAsync(selection.Sweep.Instances, selection.Snapshot.ContentAsync);
        return new JudgedSweep(selection.Sweep, selection.Dimensions, target, graphs, ReadRuns())
        {
            Title = selection.Title,
        };

        IEnumerable<StoredRun> ReadRuns()
        {
            // No run goes below the default target, so the time to its best tree is the time to that target.
            var needsImprovements = observe is not null || target != Target.Default;
            foreach (var run in selection.Snapshot.Runs(needsImprovements))
            {
                observe?.Invoke(run);
                yield return run;
            }
        }
    }

    public static bool RestsOnBestKnown(StoredInstance instance) => instance is { Optimum: null, BestKnown: not null };

    /// <summary>A number that the instance shares with those that are the same graph.</summary>
    public int GraphOf(int instance) => _graphs[instance];

    private void CountForWorker(in StoredRun run)
    {
        ref var finished = ref CollectionsMarshal.GetValueRefOrAddDefault(_runsByWorker, run.WorkerId, out _);
        if (run.Error is null)
        {
            finished++;
            if (Sweep.Union is not null)
            {
                _workersOfSettings.Add((run.Setting, run.WorkerId));
            }
        }
    }
}
