using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Faults;

/// <summary>The database goes back in time, as in a failover to a standby that lags.</summary>
[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class FailoverTests(LocalServices own, SharedServices shared)
    : IClassFixture<LocalServices>,
        IClassFixture<SharedServices>,
        IDisposable
{
    private readonly GridLab _lab = new(own.NewDatabase(), shared.Broker());

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Undone_checkpoints_registrations_and_submissions_are_all_made_again()
    {
        Array.ForEach([3, 6, 15], _lab.Hold);
        await _lab.SubmitAsync(_lab.Sweep(seeds: 10));
        var first = _lab.StartWorker();
        await UntilStoredAsync(2);
        own.CopyPostgres();

        // The copy lacks a checkpoint of the first worker's task, the second worker, and the added seeds.
        _lab.Release(3);
        await UntilStoredAsync(5);
        var second = _lab.StartWorker();
        var run = _lab.Start("run", _lab.Sweep(seeds: 20));
        await _lab.UntilStartedAsync(15, second);
        await _lab.UntilLoggedAsync(run, "/20 runs");
        own.FailOverToCopy();
        Array.ForEach([6, 15], _lab.Release);

        Assert.Contains("has gone back to before this submission", (await run.FinishAsync()).Expect(0).Errors);
        await _lab.ExpectUndisturbedResultsAsync();
        await _lab.UntilLoggedAsync(second, "\"event\":\"forgotten\"");
        Assert.DoesNotContain("missing run", run.Errors);
        Assert.DoesNotContain("runs_requeued", first.Errors + second.Errors);
        Assert.False(first.HasExited || second.HasExited);
    }

    [Fact]
    public async Task A_worker_or_status_that_notices_a_gap_queues_it_again()
    {
        await _lab.SubmitAsync(_lab.Sweep(seeds: 30));
        await _lab.RowsAsync("DELETE FROM tasks WHERE id = 2");

        var worker = await _lab.StartWorker("--exit-when-idle", "0s").FinishAsync();

        Assert.Contains("queued 10 runs again", worker.Expect(0).Errors);
        await _lab.ExpectUndisturbedResultsAsync();

        await _lab.RowsAsync("DELETE FROM runs WHERE seed > 26");
        var status = await _lab.SucceedAsync("status", "s", "--json");

        Assert.Contains("queued 4 missing runs again", status.Errors);
        Assert.Equal("waiting 4", $"{status.Json.GetProperty("state")} {status.Json.GetProperty("pending")}");
    }

    [Fact]
    public async Task A_worker_goes_on_with_a_database_that_was_emptied_under_it()
    {
        var worker = _lab.StartPlainWorker();
        await _lab.UntilLoggedAsync(worker, "listening");

        await _lab.RowsAsync("DROP SCHEMA public CASCADE; CREATE SCHEMA public");

        await _lab.UntilLoggedAsync(worker, "starting over");
        await _lab.SucceedAsync("run", _lab.Sweep(seeds: 20, solver: "tabu"));
        await _lab.ExpectUndisturbedResultsAsync();
    }

    private Task UntilStoredAsync(int runs) =>
        _lab.UntilAsync(async () => await _lab.NumberAsync("SELECT count(*) FROM runs") == runs);
}
