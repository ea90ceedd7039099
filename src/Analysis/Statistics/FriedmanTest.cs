using MathNet.Numerics;

namespace CstGrid.Analysis.Statistics;

/// <summary>Friedman's rank test with the correction for ties, against the chi-squared distribution.</summary>
internal sealed record FriedmanTest(double[] MeanRanks, double ChiSquared, double P)
{
    public int DegreesOfFreedom => MeanRanks.Length - 1;

    /// <param name="blocks">One after another, each with a value for every treatment.</param>
    public static FriedmanTest Of(ReadOnlySpan<double> blocks, int treatments)
    {
        var rankSums = new double[treatments];
        var sorted = new double[treatments];
        var origins = new int[treatments];
        var tieTerm = 0.0;
        for (var start = 0; start < blocks.Length; start += treatments)
        {
            blocks.Slice(start, treatments).CopyTo(sorted);
            tieTerm += AddRanks(sorted, origins, rankSums);
        }

        double n = blocks.Length / treatments;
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

    /// <param name="block">It is sorted in place.</param>
    /// <param name="origins">Room for the treatment that each value came from.</param>
    /// <returns>The block's term for ties.</returns>
    private static double AddRanks(Span<double> block, Span<int> origins, double[] rankSums)
    {
        for (var treatment = 0; treatment < origins.Length; treatment++)
        {
            origins[treatment] = treatment;
        }

        block.Sort(origins);
        var ranking = new Ranking();
        while (ranking.Count < block.Length)
        {
            var start = ranking.Count;
            var tied = Ranking.CountEqual(block[start..], block[start]);
            var rank = ranking.Next(tied);
            foreach (var origin in origins.Slice(start, tied))
            {
                rankSums[origin] += rank;
            }
        }

        return ranking.TieTerm;
    }
}
