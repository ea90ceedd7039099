using System.Runtime.InteropServices;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>The chosen runs of a sweep, in memory and measured against one target.</summary>
internal sealed class JudgedSweep
{
    private const int MostRunsToReserve = 1 << 22;

    private readonly Dictionary<int, long> _runsByWorker = [];

    /// <param name="observe">Sees each run with its improvements, which are not kept.</param>
    public JudgedSweep(Selection selection, Target target, Action<StoredRun>? observe = null)
    {
        Sweep = selection.Sweep;
        Dimensions = selection.Dimensions;
        Title = selection.Title;
        Target = target;

        var limits = Sweep.Instances.Select(target.LimitFor).ToArray();
        var hasRuns = new bool[limits.Length];
        var longest = Enumerable.Repeat(double.NaN, limits.Length).ToArray();
        Runs = new List<JudgedRun>((int)Math.Clamp(Sweep.StoredRuns, 0, MostRunsToReserve));

        // No run goes below the default target, so the time to its best tree is the time to that target.
        var needsImprovements = observe is not null || target != Target.Default;
        foreach (var run in selection.Snapshot.Runs(needsImprovements))
        {
            Runs.Add(JudgedRun.Of(run, Sweep.Instances[run.Instance], limits[run.Instance]));
            CountForWorker(run);
            hasRuns[run.Instance] = true;
            longest[run.Instance] = double.MaxNumber(longest[run.Instance], run.Seconds ?? double.NaN);
            observe?.Invoke(run);
        }

        LongestSeconds = longest;
        InstancesRun = [.. Sweep.Instances.Where((_, index) => hasRuns[index])];
    }

    public SweepOutline Sweep { get; }

    public Dimensions Dimensions { get; }

    public string Title { get; }

    public Target Target { get; }

    public List<JudgedRun> Runs { get; }

    public IReadOnlyList<StoredInstance> InstancesRun { get; }

    /// <summary>The longest run on each instance; NaN where none has a time.</summary>
    public IReadOnlyList<double> LongestSeconds { get; }

    /// <summary>The workers that finished runs, with how many.</summary>
    public IEnumerable<(StoredWorker Worker, long Runs)> Workers =>
        _runsByWorker.Where(entry => entry.Value > 0).Select(entry => (Sweep.Workers[entry.Key], entry.Value));

    public bool KnowsEveryOptimum => InstancesRun.All(instance => instance.Optimum is not null);

    /// <summary>False when some reference value is 0, so that errors cannot be given as a share of it.</summary>
    public bool HasRelativeErrors => InstancesRun.All(instance => instance.Reference is null or > 0);

    public string TargetDescription => Target.Describe(KnowsEveryOptimum ? "the optimum" : "the best known value");

    /// <summary>For headings: it says "optimum" only when that is true of every instance.</summary>
    public string TargetNoun => TargetIsOptimum ? "optimum" : "target";

    public bool TargetIsOptimum => Target == Target.Default && KnowsEveryOptimum;

    /// <summary>Ends a heading while runs are missing.</summary>
    public string PartialMark => Sweep.IsPartial ? " (partial)" : "";

    /// <summary>Qualifies a claim while runs are missing.</summary>
    public string SoFar => Sweep.IsPartial ? " so far" : "";

    private void CountForWorker(in StoredRun run)
    {
        ref var finished = ref CollectionsMarshal.GetValueRefOrAddDefault(_runsByWorker, run.WorkerId, out _);
        if (run.Error is null)
        {
            finished++;
        }
    }
}
