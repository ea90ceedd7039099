using MathNet.Numerics;

namespace CstGrid.Analysis.Statistics;

/// <summary>Friedman's rank test with the correction for ties, against the chi-squared distribution.</summary>
internal sealed record FriedmanTest(double[] MeanRanks, double ChiSquared, double P)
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

        double n = blocks.Count;
        double k = rankSums.Length;
        double[] meanRanks = [.. rankSums.Select(sum => sum / n)];
        var expectedSum = n * (k + 1) / 2;
        var spread = rankSums.Sum(sum => Math.Pow(sum - expectedSum, 2));
        if (spread == 0)
        {
            return new FriedmanTest(meanRanks, ChiSquared: 0, P: 1);
        }

        var chiSquared = 12 * spread / ((n * k * (k + 1)) - (tieTerm / (k - 1)));
        var p = SpecialFunctions.GammaUpperRegularized((k - 1) / 2, chiSquared / 2);
        return new FriedmanTest(meanRanks, chiSquared, p);
    }
}
