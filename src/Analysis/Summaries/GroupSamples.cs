using System.Runtime.CompilerServices;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;
using CstGrid.Core.Parameters;

namespace CstGrid.Analysis.Summaries;

/// <summary>
/// The figures that need a group's runs again after they were tallied. Each is worked out when first asked for, for all
/// the groups in one pass over the runs. Not for several threads.
/// </summary>
internal sealed class GroupSamples
{
    /// <summary>The most that any figure takes while it is worked out: the effort and successes of a trial.</summary>
    public const int BytesPerRun = sizeof(double) + sizeof(int);

    private const int QuantilesOfGroup = 200;
    private const int BytesPerQuantile = 16;

    // Counted from 1, with 0 for a part that is left out.
    private readonly int[] _groupOfPart;

    public GroupSamples(JudgedSweep judged, RunPartition partition)
        : this(judged, partition, partition.Tallies) { }

    private GroupSamples(JudgedSweep judged, RunPartition partition, IReadOnlyList<RunTally> parts)
    {
        Judged = judged;
        Partition = partition;
        Groups = new RunGroup[parts.Count];
        _groupOfPart = new int[partition.Tallies.Count];
        for (var group = 0; group < parts.Count; group++)
        {
            Groups[group] = new RunGroup(this, group, parts[group]);
            _groupOfPart[parts[group].Number] = group + 1;
        }
    }

    public JudgedSweep Judged { get; }

    public RunPartition Partition { get; }

    public RunGroup[] Groups { get; }

    /// <summary>False when the runs were only tallied, so that none of these figures can be had.</summary>
    public bool HasRuns => Judged.HoldsRuns;

    /// <summary>Whether <see cref="Seconds"/> has quantiles, which only a chart needs.</summary>
    public bool KeepsQuantiles { get; init; }

    public EffortSample[] Seconds =>
        field ??= Efforts((in run) => run.SecondsSpent, KeepsQuantiles ? QuantilesOfGroup : 0);

    public EffortSample[] Iterations => field ??= Efforts((in run) => run.IterationsSpent, quantiles: 0);

    public double[] MedianObjectives =>
        field ??= Medians((in run) => run.Objective / Judged.Sweep.Instances[run.Instance].Scale);

    public double[] MedianSeconds => field ??= Medians((in run) => run.Seconds);

    public double[] Par10 => field ??= PenalisedMeans();

    public TrialCount[] Trials => field ??= IndependentTrials.Count(this);

    public ConfidenceInterval[] SecondsIntervals =>
        field ??= IndependentTrials.ExpectedIntervals(this, (in run) => run.SecondsSpent);

    public ConfidenceInterval[] IterationsIntervals =>
        field ??= IndependentTrials.ExpectedIntervals(this, (in run) => run.IterationsSpent);

    public static long BytesOfQuantiles(int groups, long runs) =>
        BytesPerQuantile * Math.Min(runs, (long)groups * QuantilesOfGroup);

    /// <summary>The same groups in the same order, but with figures that cost nothing for any others.</summary>
    /// <param name="groups">Some of these.</param>
    public RunGroup[] Only(IEnumerable<RunGroup> groups)
    {
        RunTally[] parts = [.. groups.Select(group => group.Tally)];
        return new GroupSamples(Judged, Partition, parts).Groups;
    }

    /// <returns>Negative when the run is in none of these groups.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GroupOf(in JudgedRun run) => _groupOfPart[Partition.TallyOf(run.Instance, run.Setting).Number] - 1;

    /// <summary>Where each group's entries start in an array for all, followed by its length.</summary>
    public long[] Starts(Func<RunGroup, int> entries)
    {
        var starts = new long[Groups.Length + 1];
        for (var group = 0; group < Groups.Length; group++)
        {
            starts[group + 1] = starts[group] + entries(Groups[group]);
        }

        return starts;
    }

    private EffortSample[] Efforts(RunFigure spent, int quantiles)
    {
        // A group's successes come before its misses.
        var starts = Starts(group => group.Runs);
        var next = new long[2 * Groups.Length];
        for (var group = 0; group < Groups.Length; group++)
        {
            next[2 * group] = starts[group];
            next[(2 * group) + 1] = starts[group] + Groups[group].Successes;
        }

        using var efforts = new WorkingArray<double>(starts[^1]);
        Judged.ForEachRun(
            (in run) =>
            {
                var group = GroupOf(run);
                if (group >= 0)
                {
                    efforts[next[(2 * group) + (run.IsSuccess ? 0 : 1)]++] = spent(run);
                }
            }
        );

        var samples = new EffortSample[Groups.Length];
        Parallel.For(0, Groups.Length, group =>
        {
            var own = efforts.Slice(starts[group], Groups[group].Runs);
            var successes = Groups[group].Successes;
            samples[group] = new EffortSample(own[..successes], own[successes..], quantiles);
        });
        return samples;
    }

    /// <summary>Over the runs for which the figure is known.</summary>
    private double[] Medians(RunFigure figure)
    {
        var starts = Starts(group => group.Runs);
        var counts = new int[Groups.Length];
        using var values = new WorkingArray<double>(starts[^1]);
        Judged.ForEachRun(
            (in run) =>
            {
                var group = GroupOf(run);
                var value = figure(run);
                if (group >= 0 && double.IsFinite(value))
                {
                    values[starts[group] + counts[group]++] = value;
                }
            }
        );

        var medians = new double[Groups.Length];
        Parallel.For(0, Groups.Length, group =>
        {
            var own = values.Slice(starts[group], counts[group]);
            RadixSort.Sort(own);
            medians[group] = own.IsEmpty ? double.NaN : (own[(own.Length - 1) / 2] + own[own.Length / 2]) / 2;
        });
        return medians;
    }

    /// <summary>
    /// The mean time to the target, with a miss at ten times its time limit. Without a limit, the longest run on
    /// its instance stands in, since its own length would reward giving up early.
    /// </summary>
    private double[] PenalisedMeans()
    {
        var sweep = Judged.Sweep;
        var key = Budget.TimeLimit.Key;
        var isScaled = new bool[sweep.Settings.Count];
        var limits = new double[sweep.Settings.Count];
        for (var setting = 0; setting < limits.Length; setting++)
        {
            isScaled[setting] = sweep.Settings[setting].Scaled.ContainsKey(key);
            limits[setting] = sweep.Settings[setting].Values.TryGetValue(key, out var limit)
                ? (double)limit
                : double.NaN;
        }

        var means = new double[Groups.Length];
        Judged.ForEachRun(
            (in run) =>
            {
                var group = GroupOf(run);
                if (group >= 0)
                {
                    means[group] += run.IsSuccess ? run.SecondsSpent : JudgedRun.MissPenalty * Cutoff(run);
                }
            }
        );

        for (var group = 0; group < means.Length; group++)
        {
            means[group] /= Groups[group].Runs;
        }

        return means;

        double Cutoff(in JudgedRun run)
        {
            if (isScaled[run.Setting])
            {
                return (double)sweep.Settings[run.Setting].Scaled[key].On(sweep.Instances[run.Instance]);
            }

            return double.IsNaN(limits[run.Setting]) ? Judged.Census.LongestSeconds(run.Instance) : limits[run.Setting];
        }
    }
}
