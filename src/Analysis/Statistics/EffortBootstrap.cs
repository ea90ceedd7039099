using CstGrid.Core;
using MathNet.Numerics.Statistics;

namespace CstGrid.Analysis.Statistics;

/// <summary>A percentile bootstrap of the expected running time: all effort, divided by the successes.</summary>
internal static class EffortBootstrap
{
    private const int Resamples = 1000;
    private const int MaxBlocks = 128;
    private const long BootstrapSeed = 1;

    /// <summary>The trials are independent, and in any order. One may sum several runs. Both spans are overwritten.</summary>
    /// <returns>NaN when one trial, or no success, leaves nothing to resample.</returns>
    public static ConfidenceInterval Interval(Span<double> efforts, Span<int> successes)
    {
        if (efforts.Length < 2 || !successes.ContainsAnyExcept(0))
        {
            return new ConfidenceInterval(double.NaN, double.NaN);
        }

        SortSuccessesFirst(efforts, successes);

        // Equal generators shuffle the two alike.
        var rng = new Rng(BootstrapSeed);
        rng.Shuffle(efforts);
        new Rng(BootstrapSeed).Shuffle(successes);

        var blocks = DealIntoBlocks(efforts, successes);
        var estimates = new double[Resamples];
        for (var resample = 0; resample < Resamples; resample++)
        {
            estimates[resample] = ExpectedOfResample(efforts[..blocks], successes[..blocks], rng);
        }

        const int Tail = (int)(Resamples * Significance.Alpha / 2);
        var low = ArrayStatistics.OrderStatisticInplace(estimates, Tail);
        var high = ArrayStatistics.OrderStatisticInplace(estimates, Resamples + 1 - Tail);
        return new ConfidenceInterval(low, high);
    }

    /// <summary>By falling successes, and then by rising effort.</summary>
    private static void SortSuccessesFirst(Span<double> efforts, Span<int> successes)
    {
        RadixSort.Sort(successes, efforts);
        successes.Reverse();
        efforts.Reverse();
        while (!successes.IsEmpty)
        {
            var next = successes.IndexOfAnyExcept(successes[0]);
            var equal = next < 0 ? successes.Length : next;
            RadixSort.Sort(efforts[..equal]);
            efforts = efforts[equal..];
            successes = successes[equal..];
        }
    }

    private static double ExpectedOfResample(ReadOnlySpan<double> efforts, ReadOnlySpan<int> successes, Rng rng)
    {
        var effort = 0.0;
        var successCount = 0;
        for (var draw = 0; draw < efforts.Length; draw++)
        {
            var block = rng.Next(efforts.Length);
            effort += efforts[block];
            successCount += successes[block];
        }

        return EffortSample.PerSuccess(effort, successCount);
    }

    // The estimate is a ratio of sums, so random blocks of trials can be resampled in place of the trials,
    // at a cost that does not grow with their number.
    private static int DealIntoBlocks(Span<double> efforts, Span<int> successes)
    {
        // The first trials each start a block, and the others are added to them in turn.
        for (var trial = MaxBlocks; trial < efforts.Length; trial++)
        {
            efforts[trial % MaxBlocks] += efforts[trial];
            successes[trial % MaxBlocks] += successes[trial];
        }

        return Math.Min(efforts.Length, MaxBlocks);
    }
}
