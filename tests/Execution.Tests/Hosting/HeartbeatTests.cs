using CstGrid.Execution.Hosting;
using CstGrid.Execution.Runs;
using CstGrid.Support;
using Microsoft.Extensions.Logging.Abstractions;

namespace CstGrid.Execution.Tests.Hosting;

/// <summary>The default lease is 20 s, with a beat every 2 s.</summary>
public sealed class HeartbeatTests : IDisposable
{
    private readonly GridLab _lab = new();
    private readonly SkippingClock _clock = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task An_expired_lease_is_taken_back_only_after_a_whole_lease_in_touch_with_the_database()
    {
        var beating = await StartBesideLeaseAsync(leaseSeconds: -1);

        await _clock.SkipAsync(beating, TimeSpan.FromSeconds(20));
        Assert.Equal("leased 0", await TaskAsync());

        await _clock.SkipAsync(beating, TimeSpan.FromSeconds(2));
        Assert.Equal("queued 1", await TaskAsync());
    }

    [Fact]
    public async Task A_long_gap_between_beats_starts_that_wait_again()
    {
        var beating = await StartBesideLeaseAsync(leaseSeconds: -1);
        await _clock.SkipAsync(beating, TimeSpan.FromSeconds(18));

        _clock.Advance(TimeSpan.FromSeconds(11));
        await _clock.SkipAsync(beating, TimeSpan.FromSeconds(20));
        Assert.Equal("leased 0", await TaskAsync());

        await _clock.SkipAsync(beating, TimeSpan.FromSeconds(2));
        Assert.Equal("queued 1", await TaskAsync());
    }

    [Fact]
    public async Task A_lease_is_judged_by_the_databases_clock_and_not_by_the_workers()
    {
        var beating = await StartBesideLeaseAsync(leaseSeconds: 120);

        await _clock.SkipAsync(beating, TimeSpan.FromSeconds(150));

        Assert.False(beating.IsCompleted);
        Assert.Equal("leased 0", await TaskAsync());
    }

    // The heartbeat needs no stopping: it does nothing once the clock stands still.
    private async Task<Task> StartBesideLeaseAsync(double leaseSeconds)
    {
        await _lab.SubmitAsync(_lab.Sweep(seeds: 1, solver: "tabu"));
        await _lab.ClaimAsync(leaseSeconds);
        var database = await _lab.DatabaseAsync();
        var worker = await _lab.RegisterWorkerAsync();
        var heartbeat = new Heartbeat(
            database,
            [worker],
            () => GridLab.Solvers,
            LeaseTiming.Default,
            _clock,
            NullLogger.Instance
        );
        return heartbeat.RunAsync(default);
    }

    private async Task<string> TaskAsync() => Assert.Single(await _lab.RowsAsync("SELECT state, crashes FROM tasks"));
}
