using MathNet.Numerics;

namespace CstGrid.Analysis.Statistics;

/// <summary>Friedman's rank test with the correction for ties, against the chi-squared distribution.</summary>
public sealed record FriedmanTest(double[] MeanRanks, double ChiSquared, double P)
{
    public int DegreesOfFreedom => MeanRanks.Length - 1;

    /// <param name="blocks">In each, one value for every treatment.</param>
    public static FriedmanTest Of(IReadOnlyList<double[]> blocks)
    {
        var rankSums = new double[blocks[0].Length];
        var tieTerm = 0.0;
        foreach (var ranking in blocks.Select(Ranking.Of))
        {
            tieTerm += ranking.TieTerm;
            for (var treatment = 0; treatment < rankSums.Length; treatment++)
            {
                rankSums[treatment] += ranking.Ranks[treatment];
            }
        }

        double n = blocks.Count,
            k = rankSums.Length;
        var spread = rankSums.Sum(sum => Math.Pow(sum - (n * (k + 1) / 2), 2));
        var chiSquared = spread == 0 ? 0 : 12 * spread / ((n * k * (k + 1)) - (tieTerm / (k - 1)));
        var p = spread == 0 ? 1 : SpecialFunctions.GammaUpperRegularized((k - 1) / 2, chiSquared / 2);
        return new FriedmanTest([.. rankSums.Select(sum => sum / n)], chiSquared, p);
    }
}
