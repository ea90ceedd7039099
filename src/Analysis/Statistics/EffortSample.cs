using CstGrid.Core;
using MathNet.Numerics.Statistics;

namespace CstGrid.Analysis.Statistics;

/// <summary>
/// What runs spent on the way to a target, in seconds or in iterations. No figure depends on the order of the runs.
/// </summary>
internal sealed class EffortSample
{
    private const int Resamples = 1000;
    private const int MaxBlocks = 128;
    private const long BootstrapSeed = 1;

    private readonly double[] _misses;

    /// <param name="successes">Each run's effort up to the target. The array is sorted in place and kept.</param>
    /// <param name="misses">The whole effort of each run that did not get there. Likewise.</param>
    public EffortSample(double[] successes, double[] misses)
    {
        Array.Sort(successes);
        Array.Sort(misses);
        Successes = successes;
        _misses = misses;
    }

    /// <summary>In rising order.</summary>
    public double[] Successes { get; }

    public int Runs => Successes.Length + _misses.Length;

    /// <summary>NaN without a success.</summary>
    public double MeanOfSuccesses => Successes.Sum() / Successes.Length;

    /// <summary>Expected running time: all effort, divided by the successes. Infinite without one.</summary>
    public double Expected => PerSuccess(Successes.Sum() + _misses.Sum(), Successes.Length);

    /// <summary>Over all runs, with a miss as endless: infinite unless more than half succeed.</summary>
    public double Median
    {
        get
        {
            var lowerMiddle = (Runs - 1) / 2;
            var upperMiddle = Runs / 2;
            if (upperMiddle >= Successes.Length)
            {
                return double.PositiveInfinity;
            }

            return (Successes[lowerMiddle] + Successes[upperMiddle]) / 2;
        }
    }

    /// <summary>
    /// A percentile bootstrap of <see cref="Expected"/>; NaN when one run, or no success, leaves nothing to resample.
    /// </summary>
    public ConfidenceInterval ExpectedInterval()
    {
        if (Runs < 2 || Successes.Length == 0)
        {
            return new ConfidenceInterval(double.NaN, double.NaN);
        }

        var rng = new Rng(BootstrapSeed);
        var blocks = DealIntoBlocks(rng);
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

        return PerSuccess(effort, successes);
    }

    private static double PerSuccess(double effort, int successes) =>
        successes == 0 ? double.PositiveInfinity : effort / successes;

    // The estimate is a ratio of sums, so random blocks of runs can be resampled in place of the runs,
    // at a cost that does not grow with their number.
    private (double Effort, int Successes)[] DealIntoBlocks(Rng rng)
    {
        (double Effort, int Successes)[] runs =
        [
            .. Successes.Select(effort => (effort, 1)),
            .. _misses.Select(effort => (effort, 0)),
        ];
        rng.Shuffle(runs.AsSpan());

        // The first runs each start a block, and the others are added to them in turn.
        for (var run = MaxBlocks; run < runs.Length; run++)
        {
            runs[run % MaxBlocks].Effort += runs[run].Effort;
            runs[run % MaxBlocks].Successes += runs[run].Successes;
        }

        return runs[..Math.Min(runs.Length, MaxBlocks)];
    }
}
