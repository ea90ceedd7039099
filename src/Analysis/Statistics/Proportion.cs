using MathNet.Numerics.Distributions;

namespace CstGrid.Analysis.Statistics;

internal static class Proportion
{
    private static readonly double Z = Normal.InvCDF(0, 1, 1 - (Interval.Alpha / 2));

    /// <summary>Wilson's score interval, which stays honest when every trial succeeds or none does.</summary>
    public static Interval Wilson(int successes, int trials)
    {
        var centre = (successes + (Z * Z / 2)) / (trials + (Z * Z));
        var reach =
            Z * Math.Sqrt(((double)successes * (trials - successes) / trials) + (Z * Z / 4)) / (trials + (Z * Z));
        return new Interval(successes == 0 ? 0 : centre - reach, successes == trials ? 1 : centre + reach);
    }
}
