using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Summaries;

/// <summary>The statistics of some runs. A figure that is undefined is NaN.</summary>
/// <param name="number">Its place among the groups of <paramref name="samples"/>.</param>
internal sealed class RunGroup(GroupSamples samples, int number, RunTally tally)
{
    public GroupSamples Samples => samples;

    public RunTally Tally => tally;

    public InstancesOfGroup Instances => tally.Instances;

    public int Runs => tally.Runs;

    public int Successes => tally.Successes;

    public int Misses => Runs - Successes;

    public EffortSample Seconds => samples.Seconds[number];

    public EffortSample Iterations => samples.Iterations[number];

    /// <summary>The two differ only in the order of their sums, and so in digits that no table shows.</summary>
    public double MeanSecondsToTarget => samples.HasRuns ? Seconds.MeanOfSuccesses : tally.MeanSecondsToTarget;

    public double MedianObjective => samples.MedianObjectives[number];

    public double MedianSeconds => samples.MedianSeconds[number];

    public double Par10 => samples.Par10[number];

    public TrialCount Trials => samples.Trials[number];

    public ConfidenceInterval SuccessInterval => Trials.SuccessInterval(Successes, Runs);

    public ConfidenceInterval ExpectedSecondsInterval => samples.SecondsIntervals[number];

    public ConfidenceInterval ExpectedIterationsInterval => samples.IterationsIntervals[number];

    /// <summary>
    /// The instance or setting of one of its runs, which stands for all of them in a column that they are grouped by.
    /// </summary>
    public int IndexIn(Dimension dimension) => dimension.OfInstance ? tally.FirstInstance : tally.FirstSetting;

    public int PlaceIn(Dimension dimension) => dimension.PlaceOf(IndexIn(dimension));

    public object? ValueIn(Dimension dimension) => dimension.Values[IndexIn(dimension)];

    public int Count(Coverage coverage) =>
        coverage switch
        {
            Coverage.AllRuns => Runs,
            Coverage.Timed => Runs - tally.Failed,
            Coverage.WithTree => Runs - tally.Failed - tally.WithoutTree,
            Coverage.Successes => Successes,
            _ => tally.AtOptimum,
        };
}
