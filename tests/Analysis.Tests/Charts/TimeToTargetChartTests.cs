using CstGrid.Analysis.Charts;
using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Tests.Charts;

public sealed class TimeToTargetChartTests
{
    [Fact]
    public void Runs_that_missed_stay_in_the_count_even_when_they_ended_early() =>
        Assert.Equal(
            [(1, 0), (2, 0), (2, 25), (5, 25), (5, 50), (9, 50)],
            TimeToTargetChart
                .Steps(new EffortSample([5, 2], [1.5, 9], mostQuantiles: 200), start: 1, end: 9)
                .Select(point => ((int)point.X, (int)point.Y))
        );

    [Fact]
    public void Many_runs_are_thinned_to_points_on_the_true_curve()
    {
        var sample = new EffortSample(
            [.. Enumerable.Range(1, 8000).Select(time => (double)time)],
            new double[2000],
            mostQuantiles: 200
        );

        var points = TimeToTargetChart.Steps(sample, start: 0.5, end: 8000).ToArray();

        Assert.InRange(points.Length, 100, 210);
        Assert.All(points, point => Assert.Equal(point.X / 100, point.Y, tolerance: 0.011));
        Assert.Equal(80, points[^1].Y);
    }
}
