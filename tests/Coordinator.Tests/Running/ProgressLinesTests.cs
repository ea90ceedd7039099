using CstGrid.Analysis.Progress;
using CstGrid.Coordinator.Running;
using Microsoft.Extensions.Time.Testing;

namespace CstGrid.Coordinator.Tests.Running;

public sealed class ProgressLinesTests
{
    private readonly FakeTimeProvider _time = new();
    private readonly List<string> _written = [];

    [Fact]
    public void A_short_sweep_gets_only_its_last_line()
    {
        var lines = new ProgressLines(_written.Add, _time);

        lines.Show(
            ProgressUpdate.Of(new SweepProgress(Finished: 1, Failed: 0, Pending: 2, Total: 3, RunsPerSecond: 0))
        );
        lines.Show(
            ProgressUpdate.Of(new SweepProgress(Finished: 3, Failed: 1, Pending: 0, Total: 3, RunsPerSecond: 0))
        );

        Assert.Equal(["3/3 runs, 1 failed"], _written);
    }

    [Fact]
    public void Lines_thin_out_from_one_in_two_seconds_to_one_in_five_minutes()
    {
        var lines = new ProgressLines(_written.Add, _time);

        Assert.Equal(10, CountLinesDuring(lines, seconds: 20));
        CountLinesDuring(lines, seconds: 3600);
        Assert.Equal(12, CountLinesDuring(lines, seconds: 3600));
    }

    private int CountLinesDuring(ProgressLines lines, int seconds)
    {
        _written.Clear();
        for (var second = 0; second < seconds; second++)
        {
            _time.Advance(TimeSpan.FromSeconds(1));
            lines.Show(
                ProgressUpdate.Of(new SweepProgress(Finished: 0, Failed: 0, Pending: 1, Total: 1, RunsPerSecond: 0))
            );
        }

        return _written.Count;
    }
}
