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

    /// <param name="differences">They are overwritten.</param>
    public static WilcoxonTest Of(Span<double> differences)
    {
        SortSizesBySign(differences, out var above, out var below);
        var positive = above.Length;
        var negative = below.Length;
        var zero = differences.Length - positive - negative;
        if (zero == differences.Length)
        {
            return new WilcoxonTest(0, zero, 0, 0, P: 1, Effect: 0);
        }

        var ranking = new Ranking();
        var positiveSum = 0.0;
        List<double>? ranks = positive + negative <= MostForExact ? [] : null;
        while (!above.IsEmpty || !below.IsEmpty)
        {
            var size = Math.Min(First(above), First(below));
            var tiedAbove = Ranking.CountEqual(above, size);
            var tiedBelow = Ranking.CountEqual(below, size);
            var rank = ranking.Next(tiedAbove + tiedBelow);
            positiveSum += tiedAbove * rank;
            ranks?.AddRange(Enumerable.Repeat(rank, tiedAbove + tiedBelow));
            above = above[tiedAbove..];
            below = below[tiedBelow..];
        }

        var total = ranking.Count * (ranking.Count + 1.0) / 2;
        var smallerSum = Math.Min(positiveSum, total - positiveSum);
        var tail = ranks is null ? NormalTail(ranking, smallerSum) : ExactTail(ranks, smallerSum);
        var p = Math.Min(1, 2 * tail);
        var effect = ((2 * positiveSum) - total) / total;
        return new WilcoxonTest(positive, zero, negative, positiveSum, p, effect);

        static double First(Span<double> sizes) => sizes.IsEmpty ? double.PositiveInfinity : sizes[0];
    }

    /// <summary>Gives the sizes of the positive and of the negative differences, each in rising order.</summary>
    private static void SortSizesBySign(Span<double> differences, out Span<double> above, out Span<double> below)
    {
        var positive = 0;
        var signed = 0;
        foreach (var difference in differences)
        {
            if (difference > 0)
            {
                differences[signed++] = differences[positive];
                differences[positive++] = difference;
            }
            else if (difference < 0)
            {
                differences[signed++] = -difference;
            }
        }

        above = differences[..positive];
        below = differences[positive..signed];
        RadixSort.Sort(above);
        RadixSort.Sort(below);
    }

    // Counts the choices of signs whose sum is at most the one seen. Doubling makes shared ranks whole.
    private static double ExactTail(List<double> ranks, double sum)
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

        return Math.ScaleB(ways.Sum(), -ranks.Count);
    }

    private static double NormalTail(Ranking ranking, double sum)
    {
        const double ContinuityCorrection = 0.5;
        double n = ranking.Count;
        var mean = n * (n + 1) / 4;
        var variance = (n * (n + 1) * ((2 * n) + 1) / 24) - (ranking.TieTerm / 48);
        return Normal.CDF(mean, Math.Sqrt(variance), sum + ContinuityCorrection);
    }
}
