using System.Runtime.InteropServices;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Summaries;

/// <summary>
/// Sorts each group's runs into the independent trials that intervals need. Runs with one graph and one seed are a
/// single trial: they draw the same random numbers, whatever the graph's name or the solver's parameters.
/// </summary>
internal sealed class IndependentTrials(GroupSamples samples)
{
    /// <summary>For each group and graph with several names, in a dictionary that is being doubled.</summary>
    public const int BytesPerRepeatedGraph = 130;

    private readonly int[] _counts = new int[samples.Groups.Length];

    // Runs come by seed and then by instance. So only a graph with several names can return to an earlier trial.
    private readonly Trial[] _latestOfGroup = new Trial[samples.Groups.Length];
    private Dictionary<long, Trial>? _latestOfRepeatedGraph;

    public static TrialCount[] Count(GroupSamples samples)
    {
        var trials = new IndependentTrials(samples);
        var counts = new TrialCount[samples.Groups.Length];
        samples.Judged.ForEachRun(
            (in run) =>
            {
                var group = samples.GroupOf(run);
                if (group >= 0)
                {
                    // n² exceeds (n − 1)² by 2n − 1.
                    var size = trials.Add(group, run).Runs;
                    counts[group] = new TrialCount(trials._counts[group], counts[group].SquaredSizes + (2L * size) - 1);
                }
            }
        );
        return counts;
    }

    public static ConfidenceInterval[] ExpectedIntervals(GroupSamples samples, RunFigure spent)
    {
        var trials = new IndependentTrials(samples);
        var starts = samples.Starts(group => group.Trials.Count);
        using var efforts = new WorkingArray<double>(starts[^1]);
        using var successes = new WorkingArray<int>(starts[^1]);
        samples.Judged.ForEachRun(
            (in run) =>
            {
                var group = samples.GroupOf(run);
                if (group >= 0)
                {
                    var trial = starts[group] + trials.Add(group, run).Number;
                    efforts[trial] += spent(run);
                    successes[trial] += run.IsSuccess ? 1 : 0;
                }
            }
        );

        var intervals = new ConfidenceInterval[samples.Groups.Length];
        Parallel.For(0, intervals.Length, group =>
        {
            var count = trials._counts[group];
            intervals[group] = EffortBootstrap.Interval(
                efforts.Slice(starts[group], count),
                successes.Slice(starts[group], count)
            );
        });
        return intervals;
    }

    /// <returns>The run's trial, with the run counted in.</returns>
    private ref Trial Add(int group, in JudgedRun run)
    {
        var graph = samples.Judged.GraphOf(run.Instance);
        ref var trial = ref samples.Judged.IsRepeated(run.Instance)
            ? ref OfRepeated(group, graph)
            : ref _latestOfGroup[group];
        if (trial.Runs == 0 || trial.Seed != run.Seed || trial.Graph != graph)
        {
            trial = new Trial(run.Seed, graph, _counts[group]);
            _counts[group]++;
        }

        trial.Runs++;
        return ref trial;
    }

    private ref Trial OfRepeated(int group, int graph)
    {
        _latestOfRepeatedGraph ??= [];
        var key = ((long)graph * _counts.Length) + group;
        return ref CollectionsMarshal.GetValueRefOrAddDefault(_latestOfRepeatedGraph, key, out _);
    }

    /// <param name="Number">Among its group's.</param>
    private record struct Trial(long Seed, int Graph, int Number)
    {
        public int Runs { get; set; }
    }
}
