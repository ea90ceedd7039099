using CstGrid.Execution.Runs;
using CstGrid.Support;

namespace CstGrid.Execution.Tests.Runs;

public sealed class TaskRunnerTests : IDisposable
{
    private static readonly TimeSpan Interval = LeaseTiming.Default.Interval;

    private readonly GridLab _lab = new();
    private readonly SkippingClock _clock = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_long_run_renews_its_lease_at_each_checkpoint_and_stops_at_the_first_after_a_cancel()
    {
        var sweep = _lab.Files.Write(
            "s.yaml",
            "instances: [{generate: hard, vertices: 40}]\nsolvers: [{solver: tabu, time-limit: 5m}]\nseeds: 1"
        );
        await _lab.SubmitAsync(sweep);
        var worker = await TestWorker.StartAsync(_lab, clock: _clock);
        var running = worker.RunNextAsync();
        await _clock.SkipAsync(running, TimeSpan.Zero);

        await _lab.RowsAsync("UPDATE tasks SET due_at = 0");
        await _clock.SkipAsync(running, Interval);
        Assert.NotEqual(0, await _lab.NumberAsync("SELECT due_at FROM tasks"));

        await _lab.RowsAsync("UPDATE tasks SET state = 'cancelled'");
        await _clock.SkipAsync(running, Interval);
        Assert.True(running.IsCompletedSuccessfully);
        Assert.Equal(["cancelled 0"], await _lab.RowsAsync("SELECT state, next_run FROM tasks"));
    }

    [Fact]
    public async Task A_run_that_has_killed_three_workers_fails_and_the_rest_are_suspect_no_longer()
    {
        await _lab.SubmitAsync(_lab.Sweep(seeds: 10, solver: "tabu"));
        await _lab.RowsAsync("UPDATE tasks SET crashes = 3");
        var worker = await TestWorker.StartAsync(_lab, clock: _clock);

        await worker.RunNextAsync();

        Assert.Equal(["1 failed"], await _lab.RowsAsync("SELECT seed, status FROM runs"));
        Assert.False((await _lab.ClaimAsync()).IsSuspect);
    }

    [Fact]
    public async Task The_best_tree_is_the_lowest_seeds_whatever_order_tasks_run_in()
    {
        await _lab.SubmitAsync(_lab.Sweep(seeds: 10, solver: "tabu"));
        var first = await _lab.ClaimAsync();
        await first.ShareAsync(from: 0, to: 10, pieces: 10, default);
        await _lab.RowsAsync("UPDATE tasks SET id = 100 - id");
        var worker = await TestWorker.StartAsync(_lab, clock: _clock);
        await worker.RunAllAsync();

        Assert.Equal(10, await _lab.NumberAsync("SELECT count(objective) FROM runs"));
        Assert.Equal(
            await _lab.RowsAsync("SELECT objective, seed FROM runs ORDER BY 1, 2 LIMIT 1"),
            await _lab.RowsAsync("SELECT objective, seed FROM best_trees")
        );
    }
}
