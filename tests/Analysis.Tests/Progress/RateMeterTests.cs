using CstGrid.Analysis.Progress;

namespace CstGrid.Analysis.Tests.Progress;

public sealed class RateMeterTests
{
    private readonly RateMeter _meter = new();

    [Fact]
    public void Runs_that_finished_before_the_first_look_do_not_count()
    {
        Assert.Equal(0, RateAt(second: 0, finished: 500));
        Assert.Equal(0, RateAt(second: 1, finished: 500));
        Assert.Equal(5, RateAt(second: 2, finished: 510));
    }

    [Fact]
    public void A_quick_start_is_forgotten_after_half_a_minute()
    {
        RateAt(second: 0, finished: 0);
        for (var second = 1; second < 30; second++)
        {
            RateAt(second, finished: 1000 + (2 * second));
        }

        Assert.Equal(1060.0 / 30, RateAt(second: 30, finished: 1060));
        Assert.Equal(2, RateAt(second: 31, finished: 1062));
    }

    [Fact]
    public void Slow_runs_are_measured_over_the_last_eight_results()
    {
        for (var finished = 0; finished < 20; finished++)
        {
            RateAt(second: 100 * finished, finished);
        }

        Assert.Equal(7.0 / 750, RateAt(second: 1950, finished: 19));
    }

    private double RateAt(int second, long finished) => _meter.Update(TimeSpan.FromSeconds(second), finished);
}
