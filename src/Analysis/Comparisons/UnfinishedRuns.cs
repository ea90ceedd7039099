using System.Collections;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Comparisons;

/// <summary>
/// The runs that a partial sweep lacks. They are no fair sample: slow runs finish last, and slow runs are often bad
/// ones. A set would gain by having its own left out, so here they count against it.
/// </summary>
internal sealed class UnfinishedRuns
{
    private readonly long _count;

    // The pairs of instance and seed that only some settings have run.
    private readonly List<(int Graph, long Seed, BitArray HasRun)> _pairs = [];

    public UnfinishedRuns(JudgedSweep judged, IEnumerable<Range> unsharedPairs)
    {
        _count = judged.Sweep.PlannedRuns - judged.Sweep.StoredRuns;
        if (!judged.Sweep.IsPartial)
        {
            return;
        }

        foreach (var pair in unsharedPairs)
        {
            var runs = judged.Runs[pair];
            var hasRun = new BitArray(judged.Sweep.Settings.Count);
            foreach (var run in runs)
            {
                hasRun[run.Setting] = true;
            }

            _pairs.Add((judged.GraphOf(runs[0].Instance), runs[0].Seed, hasRun));
        }
    }

    /// <summary>
    /// Tests again as if the winner had lost, by the widest margin, each observation in which it lacks a run that the
    /// loser has. Positive differences favour the winner.
    /// </summary>
    /// <returns>Null when there is no such observation.</returns>
    public WilcoxonTest? WorstCase(IReadOnlyList<ScoreBlock> blocks, SampleUnit unit, int winner, int loser)
    {
        var lacking = _pairs.Where(pair => pair.HasRun[loser] && !pair.HasRun[winner]);
        var open = lacking.Select(pair => Observation.Of(pair.Graph, pair.Seed, unit)).ToHashSet();
        if (open.Count == 0)
        {
            return null;
        }

        // A run may also be lacking because it was never planned, so no more are lost than are still to come.
        var margins = blocks.ToDictionary(block => block.Observation, block => block.Difference(loser, winner));
        var lost = open.OrderByDescending(margins.GetValueOrDefault).Take(int.CreateSaturating(_count)).ToArray();
        foreach (var observation in lost)
        {
            margins[observation] = double.NegativeInfinity;
        }

        return WilcoxonTest.Of([.. margins.Values]);
    }
}
