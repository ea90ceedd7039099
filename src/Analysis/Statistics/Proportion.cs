using MathNet.Numerics.Distributions;

namespace CstGrid.Analysis.Statistics;

internal static class Proportion
{
    private static readonly double Z = Normal.InvCDF(0, 1, 1 - (Significance.Alpha / 2));

    /// <summary>Wilson's score interval, which stays honest when every trial succeeds or none does.</summary>
    public static ConfidenceInterval Wilson(double successes, double trials)
    {
        var denominator = trials + (Z * Z);
        var centre = (successes + (Z * Z / 2)) / denominator;
        var variance = successes * (trials - successes) / trials;
        var halfWidth = Z * Math.Sqrt(variance + (Z * Z / 4)) / denominator;
        var low = successes == 0 ? 0 : centre - halfWidth;
        var high = successes == trials ? 1 : centre + halfWidth;
        return new ConfidenceInterval(low, high);
    }
}
