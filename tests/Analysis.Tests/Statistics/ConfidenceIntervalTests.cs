using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Tests.Statistics;

/// <summary>Expected values come from R 4.2, by the command above each test.</summary>
public sealed class ConfidenceIntervalTests
{
    // prop.test(successes, trials, correct=FALSE)$conf.int
    [Theory]
    [InlineData(0, 10, 0, 0.277532799862889)]
    [InlineData(10, 10, 0.722467200137111, 1)]
    [InlineData(7, 10, 0.396778147461145, 0.892208732593699)]
    [InlineData(988, 1000, 0.979142731524502, 0.993122352193596)]
    public void Success_rate_has_the_Wilson_interval(int successes, int trials, double low, double high)
    {
        var interval = Proportion.Wilson(successes, trials);

        Assert.Equal(low, interval.Low, 12);
        Assert.Equal(high, interval.High, 12);
    }

    // e <- (1:n*37)%%101+1; ok <- (1:n)%%4!=0; e[!ok] <- 120
    // quantile(replicate(20000, {i <- sample(n, replace=TRUE); sum(e[i])/sum(ok[i])}), c(.025,.975))
    [Theory]
    [InlineData(60, 91.6222222222222, 70.00, 122.18, 0.06)]
    [InlineData(3000, 91.0124444444444, 87.54, 94.57, 0.10)]
    public void Expected_time_has_the_bootstrap_interval_whatever_the_order_of_runs(
        int runs,
        double expected,
        double low,
        double high,
        double shareOfWidth
    )
    {
        double[] successes =
        [
            .. Enumerable.Range(1, runs).Where(run => run % 4 != 0).Select(run => (run * 37 % 101) + 1.0),
        ];
        double[] misses = [.. Enumerable.Repeat(120.0, runs / 4)];
        (double, int)[] trials = [.. successes.Select(effort => (effort, 1)), .. misses.Select(effort => (effort, 0))];
        var sample = new EffortSample(successes, misses);

        var interval = Bootstrap(trials);

        Assert.Equal(expected, sample.Expected, 10);
        Assert.Equal(low, interval.Low, tolerance: shareOfWidth * (high - low));
        Assert.Equal(high, interval.High, tolerance: shareOfWidth * (high - low));
        Assert.Equal(interval, Bootstrap(trials.Reverse()));
    }

    [Fact]
    public void One_success_in_ten_leaves_the_interval_without_an_upper_end() =>
        Assert.Equal(double.PositiveInfinity, Bootstrap([(1, 1), .. Enumerable.Repeat((2.0, 0), 9)]).High);

    [Theory]
    [InlineData(new double[] { 4, 1, 2 }, 0, 2)]
    [InlineData(new double[] { 4, 1, 2 }, 1, 3)]
    [InlineData(new double[] { 4, 1, 2 }, 2, 4)]
    [InlineData(new double[] { 4, 1, 2 }, 3, double.PositiveInfinity)]
    public void Median_counts_a_miss_as_endless_however_short_it_was(double[] successes, int misses, double median) =>
        Assert.Equal(median, new EffortSample(successes, [.. Enumerable.Repeat(0.5, misses)]).Median);

    private static ConfidenceInterval Bootstrap(IEnumerable<(double Effort, int Successes)> trials) =>
        EffortBootstrap.Interval(
            trials.Select(trial => trial.Effort).ToArray(),
            trials.Select(trial => trial.Successes).ToArray()
        );
}
