using MathNet.Numerics.Distributions;

namespace CstGrid.Analysis.Statistics;

/// <summary>Wilcoxon's two-sided signed-rank test. Zero differences are dropped, and tied ones share a rank.</summary>
/// <param name="PositiveRankSum">The statistic that R calls V.</param>
/// <param name="Effect">
/// The matched-pairs rank-biserial correlation: 1 when every difference is positive, −1 when every one is negative.
/// </param>
internal sealed record WilcoxonTest(
    int Positive,
    int Zero,
    int Negative,
    double PositiveRankSum,
    double P,
    double Effect
)
{
    private const int MostForExact = 50;

    public static WilcoxonTest Of(IReadOnlyList<double> differences)
    {
        var signed = differences.Where(difference => difference != 0).ToArray();
        if (signed.Length == 0)
        {
            return new WilcoxonTest(0, differences.Count, 0, 0, P: 1, Effect: 0);
        }

        var ranking = Ranking.Of(signed.Select(Math.Abs));
        var positiveSum = ranking.Ranks.Where((_, index) => signed[index] > 0).Sum();
        var total = ranking.Ranks.Sum();
        var smallerSum = Math.Min(positiveSum, total - positiveSum);
        var tail =
            signed.Length <= MostForExact ? ExactTail(ranking.Ranks, smallerSum) : NormalTail(ranking, smallerSum);
        var positive = signed.Count(difference => difference > 0);
        var negative = signed.Length - positive;
        var zero = differences.Count - signed.Length;
        var p = Math.Min(1, 2 * tail);
        var effect = ((2 * positiveSum) - total) / total;
        return new WilcoxonTest(positive, zero, negative, positiveSum, p, effect);
    }

    // Counts the choices of signs whose sum is at most the one seen. Doubling makes shared ranks whole.
    private static double ExactTail(double[] ranks, double sum)
    {
        var ways = new long[(int)(2 * sum) + 1];
        ways[0] = 1;
        foreach (var rank in ranks.Select(rank => (int)(2 * rank)))
        {
            for (var reached = ways.Length - 1; reached >= rank; reached--)
            {
                ways[reached] += ways[reached - rank];
            }
        }

        return Math.ScaleB(ways.Sum(), -ranks.Length);
    }

    private static double NormalTail(Ranking ranking, double sum)
    {
        const double ContinuityCorrection = 0.5;
        double n = ranking.Ranks.Length;
        var mean = n * (n + 1) / 4;
        var variance = (n * (n + 1) * ((2 * n) + 1) / 24) - (ranking.TieTerm / 48);
        return Normal.CDF(mean, Math.Sqrt(variance), sum + ContinuityCorrection);
    }
}
