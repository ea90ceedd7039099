using CstGrid.Core;
using MathNet.Numerics.Statistics;

namespace CstGrid.Analysis.Statistics;

/// <summary>A percentile bootstrap of the expected running time: all effort, divided by the successes.</summary>
internal static class EffortBootstrap
{
    private const int Resamples = 1000;
    private const int MaxBlocks = 128;
    private const long BootstrapSeed = 1;

    /// <param name="trials">Each independent of the others, in any order. A trial may sum several runs.</param>
    /// <returns>NaN when one trial, or no success, leaves nothing to resample.</returns>
    public static ConfidenceInterval Interval(IEnumerable<(double Effort, int Successes)> trials)
    {
        var ordered = trials.ToArray();
        Array.Sort(ordered, SuccessesFirst);
        if (ordered.Length < 2 || ordered[0].Successes == 0)
        {
            return new ConfidenceInterval(double.NaN, double.NaN);
        }

        var rng = new Rng(BootstrapSeed);
        var blocks = DealIntoBlocks(ordered, rng);
        var estimates = new double[Resamples];
        for (var resample = 0; resample < Resamples; resample++)
        {
            estimates[resample] = ExpectedOfResample(blocks, rng);
        }

        const int Tail = (int)(Resamples * Significance.Alpha / 2);
        var low = ArrayStatistics.OrderStatisticInplace(estimates, Tail);
        var high = ArrayStatistics.OrderStatisticInplace(estimates, Resamples + 1 - Tail);
        return new ConfidenceInterval(low, high);
    }

    private static int SuccessesFirst((double Effort, int Successes) left, (double Effort, int Successes) right) =>
        left.Successes == right.Successes ? left.Effort.CompareTo(right.Effort) : right.Successes - left.Successes;

    private static double ExpectedOfResample((double Effort, int Successes)[] blocks, Rng rng)
    {
        var effort = 0.0;
        var successes = 0;
        for (var draw = 0; draw < blocks.Length; draw++)
        {
            var block = blocks[rng.Next(blocks.Length)];
            effort += block.Effort;
            successes += block.Successes;
        }

        return EffortSample.PerSuccess(effort, successes);
    }

    // The estimate is a ratio of sums, so random blocks of trials can be resampled in place of the trials,
    // at a cost that does not grow with their number.
    private static (double Effort, int Successes)[] DealIntoBlocks((double Effort, int Successes)[] trials, Rng rng)
    {
        rng.Shuffle(trials.AsSpan());

        // The first trials each start a block, and the others are added to them in turn.
        for (var trial = MaxBlocks; trial < trials.Length; trial++)
        {
            trials[trial % MaxBlocks].Effort += trials[trial].Effort;
            trials[trial % MaxBlocks].Successes += trials[trial].Successes;
        }

        return trials[..Math.Min(trials.Length, MaxBlocks)];
    }
}
