using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Summaries;

/// <summary>The independent trials of a group.</summary>
/// <param name="SquaredSizes">The sum of the squares of their numbers of runs.</param>
internal readonly record struct TrialCount(int Count, long SquaredSizes)
{
    /// <summary>
    /// Wilson's interval around the runs' own rate. Trials with more runs weigh more in that rate, so they are worth
    /// fewer equal ones: Kish's effective sample size.
    /// </summary>
    public ConfidenceInterval SuccessInterval(int successes, double runs)
    {
        var worthOfRun = runs / SquaredSizes;
        return Proportion.Wilson(successes * worthOfRun, runs * worthOfRun);
    }
}
