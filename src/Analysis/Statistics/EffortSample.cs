namespace CstGrid.Analysis.Statistics;

/// <summary>
/// What runs spent on the way to a target, in seconds or in iterations. No figure depends on the order of the runs.
/// </summary>
internal sealed class EffortSample
{
    /// <param name="successes">Each run's effort up to the target. It is sorted in place.</param>
    /// <param name="misses">The whole effort of each run that did not get there. Likewise.</param>
    /// <param name="mostQuantiles">How many <see cref="Quantiles"/> to keep.</param>
    public EffortSample(Span<double> successes, Span<double> misses, int mostQuantiles = 0)
    {
        RadixSort.Sort(successes);
        RadixSort.Sort(misses);
        Successes = successes.Length;
        Runs = successes.Length + misses.Length;
        Least = successes.IsEmpty ? double.NaN : successes[0];

        var effortOfSuccesses = Sum(successes);
        MeanOfSuccesses = effortOfSuccesses / Successes;
        Expected = PerSuccess(effortOfSuccesses + Sum(misses), Successes);

        var lowerMiddle = (Runs - 1) / 2;
        var upperMiddle = Runs / 2;
        Median =
            upperMiddle < Successes ? (successes[lowerMiddle] + successes[upperMiddle]) / 2 : double.PositiveInfinity;

        var steps = Math.Min(Successes, mostQuantiles);
        Quantiles = steps == 0 ? [] : new (int, double)[steps];
        for (var step = 0; step < steps; step++)
        {
            var reached = (int)((step + 1L) * Successes / steps);
            Quantiles[step] = (reached, successes[reached - 1]);
        }
    }

    public int Runs { get; }

    public int Successes { get; }

    /// <summary>That of the quickest success; NaN without one.</summary>
    public double Least { get; }

    /// <summary>Evenly spaced numbers of successes, up to all, each with the effort by which they had come.</summary>
    public (int Successes, double Effort)[] Quantiles { get; }

    /// <summary>NaN without a success.</summary>
    public double MeanOfSuccesses { get; }

    /// <summary>Expected running time: all effort, divided by the successes. Infinite without one.</summary>
    public double Expected { get; }

    /// <summary>Over all runs, with a miss as endless: infinite unless more than half succeed.</summary>
    public double Median { get; }

    public static double PerSuccess(double effort, int successes) =>
        successes == 0 ? double.PositiveInfinity : effort / successes;

    private static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }
}
