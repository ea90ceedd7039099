using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Faults;

[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class WorkerFaultTests(SharedServices services) : IClassFixture<SharedServices>, IDisposable
{
    private readonly GridLab _lab = new(services);

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_worker_killed_mid_task_loses_no_run()
    {
        _lab.ShortenLeases();
        var victim = await WorkerHeldAtAsync(seed: 15);
        victim.Signal("KILL");
        _lab.Release(15);

        // The next worker runs out of tasks before it may take this one back, and must not exit meanwhile.
        await _lab.UntilAsync(async () =>
            await _lab.NumberAsync("SELECT count(*) FROM tasks WHERE state = 'leased' AND due_at >= now_ms()") == 0
        );
        (await _lab.StartWorker("--exit-when-idle", "0s").FinishAsync()).Expect(0);

        await _lab.ExpectUndisturbedResultsAsync();
    }

    [Fact]
    public async Task A_frozen_worker_that_reports_late_stores_nothing()
    {
        _lab.ShortenLeases();
        var frozen = await WorkerHeldAtAsync(seed: 15);
        frozen.Signal("STOP");
        _lab.Release(15);
        var substitute = _lab.StartWorker();
        await _lab.UntilNoTaskIsLeftAsync();

        frozen.Signal("CONT");
        await _lab.UntilLoggedAsync(frozen, "task_lost");

        await _lab.ExpectUndisturbedResultsAsync();
        Assert.EndsWith(
            $":{substitute.Id}",
            (await _lab.RowsAsync("SELECT worker FROM run_results WHERE seed = 15")).Single()
        );
    }

    [Fact]
    public async Task A_terminated_worker_stores_what_it_finished_and_hands_back_the_rest()
    {
        var worker = await WorkerHeldAtAsync(seed: 15);
        worker.Signal("TERM");
        (await worker.FinishAsync()).Expect(0);

        Assert.Contains("\"event\":\"stopped\"", worker.Errors);
        Assert.Equal(_lab.Starts().Count - 1, await _lab.NumberAsync("SELECT count(*) FROM runs"));
        Assert.Equal(0, await _lab.NumberAsync("SELECT count(*) FROM tasks WHERE state = 'leased' OR crashes > 0"));
        _lab.Release(15);
        _lab.StartWorker();
        await _lab.ExpectUndisturbedResultsAsync();
        Assert.Equal(41, _lab.Starts().Count);
    }

    [Fact]
    public async Task Runs_that_throw_or_kill_their_worker_fail_alone_and_can_be_retried()
    {
        _lab.ShortenLeases();
        string[] traps =
        [
            _lab.Files.Write("throw-3", "bad luck"),
            _lab.Files.Write("throw-12", "bad luck"),
            _lab.Files.Write("crash-15", ""),
        ];
        var run = _lab.Start("run", _lab.Sweep(seeds: 20));
        var worker = _lab.StartWorker();
        for (var deaths = 1; !run.HasExited; deaths++)
        {
            await _lab.UntilAsync(() => worker.HasExited || run.HasExited);
            if (worker.HasExited)
            {
                Assert.InRange(deaths, 1, 4);

                // Or the runs that threw would wait until the dead worker counts as silent.
                await _lab.RowsAsync("UPDATE workers SET seen_at = 0");
                worker = _lab.StartWorker();
            }
        }

        Assert.Contains("2 runs: InvalidOperationException: bad luck", (await run.FinishAsync()).Expect(1).Errors);
        var status = (await _lab.SucceedAsync("status", "s", "--json")).Json;
        Assert.Equal((17, 3), (status.GetProperty("done").GetInt32(), status.GetProperty("failed").GetInt32()));
        Assert.Equal(
            ["2 3 InvalidOperationException: bad luck", "1 15 its worker died or fell silent in each of 3 attempts"],
            status
                .GetProperty("failures")
                .EnumerateArray()
                .Select(group =>
                    $"{group.GetProperty("runs")} {group.GetProperty("seed")} {group.GetProperty("cause")}"
                )
        );
        Assert.Equal(3, _lab.Starts().Count(seed => seed == 3));

        // Its first crash counts against it only if the runs before it were stored by then.
        Assert.InRange(_lab.Starts().Count(seed => seed == 15), 3, 4);

        Array.ForEach(traps, trap => File.Delete(_lab.Files.PathOf(trap)));
        await _lab.SucceedAsync("retry", "s");
        await _lab.ExpectUndisturbedResultsAsync();
    }

    [Fact]
    public async Task A_worker_that_meets_a_newer_schema_says_so_and_leaves_the_task_unharmed()
    {
        _lab.ShortenLeases();
        var running = await WorkerHeldAtAsync(seed: 5);
        await _lab.RowsAsync("""INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Future', '99')""");

        Assert.Contains("newer schema", (await running.FinishAsync()).Expect(1).Errors);
        Assert.Contains("newer schema", (await _lab.StartWorker().FinishAsync()).Expect(1).Errors);

        await _lab.RowsAsync("""DELETE FROM "__EFMigrationsHistory" WHERE "ProductVersion" = '99'""");
        _lab.Release(5);
        _lab.StartWorker();
        await _lab.ExpectUndisturbedResultsAsync();
    }

    [Fact]
    public async Task Four_workers_start_together_on_an_empty_database_and_hold_two_connections_at_most()
    {
        var workers = Enumerable.Range(0, 4).Select(_ => _lab.StartPlainWorker()).ToArray();
        await Task.WhenAll(workers.Select(worker => _lab.UntilLoggedAsync(worker, "listening")));
        await _lab.SucceedAsync("run", _lab.Sweep(seeds: 3000, solver: "tabu"));

        await _lab.ExpectUndisturbedResultsAsync();
        Assert.DoesNotContain(workers, worker => worker.HasExited);
        Assert.InRange(
            await _lab.NumberAsync(
                "SELECT count(*) FROM pg_stat_activity "
                    + "WHERE application_name = 'cstgrid-worker' AND datname = current_database()"
            ),
            4,
            8
        );
    }

    private async Task<RunningProgram> WorkerHeldAtAsync(int seed)
    {
        _lab.Hold(seed);
        var worker = _lab.StartWorker();
        await _lab.SubmitAsync(_lab.Sweep(seeds: 40));
        await _lab.UntilStartedAsync(seed, worker);
        return worker;
    }
}
