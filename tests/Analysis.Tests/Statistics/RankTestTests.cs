using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Tests.Statistics;

/// <summary>Expected values come from R 4.2 and SciPy 1.10, by the command above each test.</summary>
public sealed class RankTestTests
{
    // wilcox.test(c(1.5,-2,3,4.25,-0.5,6,7,8,-9,10,11,12))
    [Fact]
    public void Wilcoxon_without_ties_is_exact()
    {
        var test = WilcoxonTest.Of([1.5, -2, 3, 4.25, -0.5, 6, 7, 8, -9, 10, 11, 12]);

        Assert.Equal(65, test.PositiveRankSum);
        Assert.Equal(0.04248046875, test.P, 12);
        Assert.Equal((65 - 13) / 78.0, test.Effect, 12);
    }

    // permutation_test((d[d!=0],), lambda x: rankdata(abs(x))[x>0].sum(),
    //     permutation_type='samples', n_resamples=np.inf)
    [Fact]
    public void Wilcoxon_with_ties_and_zeros_is_exact_on_a_small_sample()
    {
        var test = WilcoxonTest.Of([0, 1, 1, -1, 2, 2, 0, -2, 3, 3, 3, 5, 0, -1, 4]);

        Assert.Equal((9, 3, 3, 67.0), (test.Positive, test.Zero, test.Negative, test.PositiveRankSum));
        Assert.Equal(0.02587890625, test.P, 12);
    }

    // wilcox.test(((1:80 * 37) %% 11) - 4, exact=FALSE)
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Wilcoxon_with_ties_and_zeros_corrects_the_normal_curve_on_a_large_sample(int sign)
    {
        var test = WilcoxonTest.Of([.. Enumerable.Range(1, 80).Select(index => sign * ((index * 37 % 11) - 4.0))]);

        Assert.Equal(0.00870758242593723, test.P, 12);
        Assert.Equal(sign, Math.Sign(test.Effect));
    }

    // wilcox.test(1:200, exact=FALSE)
    [Fact]
    public void Wilcoxon_keeps_its_precision_far_out_in_the_tail() =>
        Assert.Equal(
            1,
            WilcoxonTest.Of([.. Enumerable.Range(1, 200).Select(index => (double)index)]).P / 1.44700173481025e-34,
            8
        );

    // friedman.test(rbind(c(1,2,3,3),c(0,0,0,0),c(2,1,4,4),c(0,1,1,2),c(1,1,5,2),c(3,2,4,9)))
    [Fact]
    public void Friedman_corrects_for_ties()
    {
        var test = FriedmanTest.Of(
            [1, 2, 3, 3, 0, 0, 0, 0, 2, 1, 4, 4, 0, 1, 1, 2, 1, 1, 5, 2, 3, 2, 4, 9],
            treatments: 4
        );

        Assert.Equal(11.9347826086957, test.ChiSquared, 10);
        Assert.Equal(0.00760993965524333, test.P, 12);
        Assert.Equal([10 / 6.0, 1.75, 19 / 6.0, 20.5 / 6], test.MeanRanks);
    }

    [Fact]
    public void Nothing_but_ties_gives_p_of_one()
    {
        Assert.Equal(1, WilcoxonTest.Of([0, 0, 0]).P);
        Assert.Equal(1, FriedmanTest.Of([2, 2, 2, 5, 5, 5], treatments: 3).P);
    }

    // p.adjust(c(0.01,0.04,0.03,0.005,0.04,0.6), "holm"); p.adjust(c(0.01,0.002,0.011), "holm", n=6)
    [Theory]
    [InlineData(new[] { 0.01, 0.04, 0.03, 0.005, 0.04, 0.6 }, new[] { 0.05, 0.12, 0.12, 0.03, 0.12, 0.6 })]
    [InlineData(new[] { 0.01, 0.002, 0.011 }, new[] { 0.05, 0.012, 0.05 })]
    public void Holm_adjusts_within_a_family_of_six(double[] raw, double[] adjusted) =>
        Assert.Equal(adjusted, Holm.Adjust(raw, familySize: 6).Select(p => Math.Round(p, 12)));
}
