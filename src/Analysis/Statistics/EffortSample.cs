namespace CstGrid.Analysis.Statistics;

/// <summary>
/// What runs spent on the way to a target, in seconds or in iterations. No figure depends on the order of the runs.
/// </summary>
internal sealed class EffortSample
{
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

    public static double PerSuccess(double effort, int successes) =>
        successes == 0 ? double.PositiveInfinity : effort / successes;
}
