using CstGrid.Analysis.Progress;
using CstGrid.Coordinator.Running;
using CstGrid.Storage.Control;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Time.Testing;

namespace CstGrid.Coordinator.Tests.Running;

/// <summary>Watches a sweep of 600 runs, of which one finishes every second.</summary>
public sealed class ProgressWatcherTests
{
    private const int TotalRuns = 600;

    private readonly SkippingClock _clock = new();
    private readonly List<(double Second, SweepProgress Progress)> _shown = [];
    private readonly List<double> _warningSeconds = [];
    private int _lastRunSeconds = 1;

    private double Seconds => (_clock.GetUtcNow() - _clock.Start).TotalSeconds;

    [Fact]
    public async Task Progress_is_shown_with_its_rate_until_nothing_is_pending()
    {
        await WatchAsync(() => []);

        Assert.Equal("0/600 runs", _shown[0].Progress.ToString());
        Assert.Equal(1, _shown[^2].Progress.Pending);
        Assert.Equal(0, _shown[^1].Progress.Pending);
        Assert.Equal(1, _shown[^1].Progress.RunsPerSecond, tolerance: 1.0 / 30);
        Assert.Empty(_warningSeconds);
    }

    [Fact]
    public async Task Polling_slows_from_fifty_times_a_second_to_once_and_quickens_for_the_end()
    {
        await WatchAsync(() => []);

        Assert.Equal(0.02, _shown[1].Second - _shown[0].Second, tolerance: 1e-6);
        Assert.Equal(1, _shown[301].Second - _shown[300].Second, tolerance: 1e-6);
        Assert.Equal(0.25, _shown[^1].Second - _shown[^2].Second, tolerance: 0.02);
    }

    [Fact]
    public async Task Polling_slows_again_when_the_last_run_is_long()
    {
        _lastRunSeconds = 10;

        await WatchAsync(() => []);

        Assert.Equal(1, _shown[^1].Second - _shown[^2].Second, tolerance: 1e-6);
    }

    [Fact]
    public async Task Each_spell_without_workers_gets_one_warning()
    {
        var noWorker = new Obstacle("study", ObstacleKind.Worker, "", "no worker");

        await WatchAsync(() => Seconds is (>= 100 and < 200) or >= 300 ? [] : [noWorker]);

        Assert.Equal(2, _warningSeconds.Count);
        Assert.Equal(0, _warningSeconds[0]);
        Assert.InRange(_warningSeconds[1], 200, 203);
    }

    [Fact]
    public async Task A_sweep_that_gets_its_turns_is_not_said_to_wait_for_another()
    {
        await WatchAsync(() => [new Obstacle("study", ObstacleKind.Sweep, "other", "waiting")]);

        Assert.Empty(_warningSeconds);
    }

    private Task WatchAsync(Func<List<Obstacle>> obstacles)
    {
        var warner = new ObstacleWarner(_ => Task.FromResult(obstacles()), _ => _warningSeconds.Add(Seconds), _clock);
        var watcher = new ProgressWatcher(ReadSweepsAsync, warner, _clock);
        return watcher.WatchAsync(progress => _shown.Add((Seconds, progress)), CancellationToken.None);
    }

    private Task<List<SweepStatus>> ReadSweepsAsync()
    {
        var isOver = Seconds >= TotalRuns - 1 + _lastRunSeconds;
        var done = isOver ? TotalRuns : Math.Min(TotalRuns - 1, (long)Seconds);
        var status = new SweepStatus(
            Id: 1,
            "study",
            "central",
            SweepPriority.Normal,
            TotalRuns,
            done,
            Failed: 0,
            Cancelled: 0,
            Pending: TotalRuns - done,
            RunningTasks: 1
        );
        return Task.FromResult<List<SweepStatus>>([status]);
    }

    /// <summary>Jumps to the end of every delay as soon as it starts.</summary>
    private sealed class SkippingClock : FakeTimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            var timer = base.CreateTimer(callback, state, dueTime, period);
            Advance(dueTime);
            return timer;
        }
    }
}
