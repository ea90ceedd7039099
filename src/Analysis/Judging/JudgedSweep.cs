using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

internal delegate void StoredRunAction(in StoredRun run);

/// <summary>The chosen runs of a sweep, measured against one target.</summary>
internal sealed class JudgedSweep
{
    private readonly RunLog? _log;
    private readonly int[] _graphs;
    private readonly int[] _namesOfGraph;

    /// <param name="graphs">For each instance, a position that it shares with those that are the same graph.</param>
    /// <param name="runs">By seed, and then by instance.</param>
    /// <param name="log">Where to hold the runs; null to let each go once it is counted.</param>
    /// <param name="observe">Sees each run as it is stored.</param>
    /// <param name="tally">Sees each run as it is judged.</param>
    public JudgedSweep(
        SweepOutline sweep,
        Dimensions dimensions,
        Target target,
        int[] graphs,
        IEnumerable<StoredRun> runs,
        RunLog? log,
        StoredRunAction? observe = null,
        RunAction? tally = null
    )
    {
        _graphs = graphs;
        _log = log;
        Sweep = sweep;
        Dimensions = dimensions;
        Title = sweep.Name;
        Target = target;
        Census = new RunCensus(sweep);
        Judge(runs, observe, tally);

        List<StoredInstance> instancesRun = [];
        List<List<StoredInstance>> byGraph = [];
        var ofGraph = new List<StoredInstance>?[graphs.Length];
        _namesOfGraph = new int[graphs.Length];
        for (var position = 0; position < graphs.Length; position++)
        {
            if (!Census.HasRuns(position))
            {
                continue;
            }

            var graph = graphs[position];
            var names = ofGraph[graph] ??= [];
            if (names.Count == 0)
            {
                byGraph.Add(names);
            }

            names.Add(sweep.Instances[position]);
            instancesRun.Add(sweep.Instances[position]);
            _namesOfGraph[graph]++;
        }

        InstancesRun = instancesRun;
        InstancesByGraph = byGraph;
        HasRelativeErrors = InstancesRun.All(instance => instance.Reference is null or > 0);
    }

    public SweepOutline Sweep { get; }

    public Dimensions Dimensions { get; }

    public string Title { get; private init; }

    public Target Target { get; }

    public RunCensus Census { get; }

    public bool HoldsRuns => _log is not null;

    public IReadOnlyList<StoredInstance> InstancesRun { get; }

    /// <summary>The instances that were run, with those that are one graph together.</summary>
    public IReadOnlyList<IReadOnlyList<StoredInstance>> InstancesByGraph { get; }

    /// <summary>The CPU of each worker that finished a setting's runs. Empty for a single sweep.</summary>
    public ILookup<int, string> CpusBySetting =>
        Census
            .Workers.SelectMany(use => use.Settings ?? [], (use, setting) => (setting, Sweep.Workers[use.Id].Cpu))
            .ToLookup(use => use.setting, use => use.Cpu);

    public bool KnowsEveryOptimum => InstancesRun.All(instance => instance.Optimum is not null);

    /// <summary>False when some reference value is 0, so that errors cannot be given as a share of it.</summary>
    public bool HasRelativeErrors { get; }

    public bool UsesBestKnown => InstancesRun.Any(RestsOnBestKnown);

    /// <summary>True when every setting has the same mix of instances, so that pooled means compare.</summary>
    public bool IsBalanced => Census.Mix.IsBalanced;

    public string TargetDescription => Target.Describe(ReferenceDescription);

    /// <summary>For headings: it says "optimum" only when that is true of every instance.</summary>
    public string TargetNoun => TargetIsOptimum ? "optimum" : "target";

    public bool TargetIsOptimum => Target == Target.Default && KnowsEveryOptimum;

    /// <summary>Ends a heading while runs are missing.</summary>
    public string PartialMark => Sweep.IsPartial ? " (partial)" : "";

    /// <summary>Qualifies a claim while runs are missing, or attempts may yet move the targets.</summary>
    public string SoFar => Sweep.IsPartial || Sweep.PendingAttempts > 0 ? " so far" : "";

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
    /// <param name="tally">Sees each run as it is judged.</param>
    /// <exception cref="Core.InputException">There is too little memory.</exception>
    public static async Task<JudgedSweep> ReadAsync(
        Selection selection,
        Target target,
        MemoryNeed need,
        StoredRunAction? observe = null,
        RunAction? tally = null
    )
    {
        var sweep = selection.Sweep;

        // A filter's runs are only estimated, which is too little to refuse it by.
        var isInDoubt = sweep.IsNarrowed && need.HoldsRuns && MemoryAllowance.MayNotFit(sweep.ExpectedRuns);
        var expectedRuns = isInDoubt ? await selection.Snapshot.CountRunsAsync() : sweep.ExpectedRuns;
        var allowance = new MemoryAllowance(selection.Title, expectedRuns, need, MemoryAtHand.Bytes);
        var graphs = await SameGraphs.FindAsync(sweep.Instances, selection.Snapshot.ForEachContentAsync);
        allowance.Add(need.BytesPerRepeatedCell * RepeatedCells(graphs, sweep.Settings.Count, expectedRuns));

        // No run goes below the default target, so the time to its best tree is the time to that target.
        var runs = selection.Snapshot.Runs(withImprovements: observe is not null || target != Target.Default);
        var log = need.HoldsRuns ? new RunLog(allowance) : null;
        return new JudgedSweep(sweep, selection.Dimensions, target, graphs, runs, log, observe, tally)
        {
            Title = selection.Title,
        };
    }

    public static bool RestsOnBestKnown(StoredInstance instance) => instance is { Optimum: null, BestKnown: not null };

    /// <summary>A number that the instance shares with those that are the same graph.</summary>
    public int GraphOf(int instance) => _graphs[instance];

    /// <summary>True when another instance with runs is the same graph.</summary>
    public bool IsRepeated(int instance) => _namesOfGraph[_graphs[instance]] > 1;

    /// <summary>By seed, and then by instance.</summary>
    public void ForEachRun(RunAction action)
    {
        var log = _log ?? throw new InvalidOperationException($"The runs of {Title} were not held.");
        log.ForEach(action);
    }

    /// <summary>The most pairs of a setting and a graph with several names that can have runs.</summary>
    private static long RepeatedCells(int[] graphs, int settings, long runs)
    {
        var names = new int[graphs.Length];
        var repeated = 0L;
        foreach (var graph in graphs)
        {
            names[graph]++;
            repeated += names[graph] == 2 ? 1 : 0;
        }

        return Math.Min(runs, repeated * settings);
    }

    private void Judge(IEnumerable<StoredRun> runs, StoredRunAction? observe, RunAction? tally)
    {
        StoredInstance[] instances = [.. Sweep.Instances];
        var limits = new long?[instances.Length];
        for (var position = 0; position < limits.Length; position++)
        {
            limits[position] = Target.LimitFor(instances[position]);
        }

        foreach (var run in runs)
        {
            Add(run);
        }

        // A method of its own, since the runtime optimises only what is called often.
        void Add(in StoredRun stored)
        {
            observe?.Invoke(stored);
            var run = JudgedRun.Of(stored, instances[stored.Instance], limits[stored.Instance]);
            Census.Add(run, stored.WorkerId);
            _log?.Add(run);
            tally?.Invoke(run);
        }
    }
}
