using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Storage.Tasks;
using CstGrid.Support;
using Npgsql;

namespace CstGrid.Execution.Tests.Scheduling;

public abstract class RoutingTests(string database) : GridTest(database)
{
    private const string RunsByWorker = "SELECT worker, solver, count(*) FROM run_results GROUP BY 1, 2 ORDER BY 1, 2";

    private static readonly SolverCatalog Sound = new StandInSolver().Catalog;
    private static readonly SolverCatalog Broken = new StandInSolver
    {
        OnStart = _ => throw new RunFailedException("no library"),
    }.Catalog;

    [Fact]
    public async Task A_worker_claims_no_task_of_a_solver_or_revision_that_it_lacks()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 30));
        var plain = await StartAsync("plain:1", new SolverCatalog());
        var edited = await StartAsync("edited:1", new StandInSolver { Revision = "0123456789ab" }.Catalog);

        Assert.Equal(0, await plain.RunAllAsync());
        Assert.Equal(0, await edited.RunAllAsync());
        Assert.False(await plain.Scheduler.ExpectsWorkAsync(default));
    }

    [Fact]
    public async Task Of_a_mixed_task_a_worker_does_its_part_and_leaves_the_rest()
    {
        await SubmitAsync(
            "{generate: hard, vertices: 40}",
            solver: "{solver: tabu, iterations: 25}, {solver: scripted, iterations: 25}"
        );
        var plain = await StartAsync("plain:1", new SolverCatalog());
        var able = await StartAsync("able:1", Sound);

        await plain.RunAllAsync();
        await able.RunAllAsync();

        Assert.Equal(["able:1 scripted 5", "plain:1 tabu 5"], await Lab.RowsAsync(RunsByWorker));
        await Lab.ExpectUndisturbedResultsAsync();
    }

    [Fact]
    public async Task A_worker_whose_solver_lacks_a_parameter_says_so_and_tries_only_once()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 30));
        var older = await StartAsync("older:1", new StandInSolver { Parameters = [Budget.TimeLimit] }.Catalog);

        Assert.Equal(1, await older.RunAllAsync());

        Assert.Contains("leaving tasks to other workers", Assert.Single(Warnings));
        await (await StartAsync("able:1", Sound)).RunAllAsync();
        await Lab.ExpectUndisturbedResultsAsync();
    }

    [Fact]
    public async Task A_solver_that_changes_in_mid_task_stores_nothing_of_that_run()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 9));
        var changing = new StandInSolver
        {
            OnStart = seed => _ = seed < 4 ? 0 : throw new SolverChangedException("edited"),
        };

        await (await StartAsync("changing:1", changing.Catalog)).RunNextAsync();

        Assert.Equal(["done 3"], await Lab.RowsAsync("SELECT status, count(*) FROM runs GROUP BY 1"));
        Assert.Equal(["queued 3 0"], await Lab.RowsAsync("SELECT state, next_run, crashes FROM tasks"));
    }

    [Fact]
    public async Task Broken_workers_that_outnumber_the_tries_fail_no_run_and_are_named()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 30));
        var sound = await StartAsync("sound:1", Sound);
        List<TestWorker> broken = [];
        for (var process = 1; process <= 4; process++)
        {
            broken.Add(await StartAsync($"broken:{process}", Broken));
        }

        foreach (var worker in broken.Concat(broken))
        {
            await worker.RunAllAsync();
        }

        Assert.Equal(["3 1"], await Lab.RowsAsync("SELECT count(*), count(DISTINCT lane_id) FROM tasks"));
        await sound.RunAllAsync();

        await Lab.ExpectUndisturbedResultsAsync();
        var suspect = Assert.Single(await SuspectsAsync());
        Assert.Equal(("broken:1", 30, "no library"), (suspect.Worker, suspect.Runs, suspect.Cause));
    }

    [Fact]
    public async Task A_run_that_fails_everywhere_is_tried_three_times_on_both_workers_and_blames_neither()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 9));
        List<string> tries = [];
        TestWorker[] workers = [await StartFailingAsync("a:1"), await StartFailingAsync("b:1")];

        foreach (var worker in workers.Concat(workers))
        {
            await worker.RunAllAsync();
        }

        Assert.Equal(["a:1", "b:1", "a:1"], tries);
        Assert.Equal(["4 bad seed"], await Lab.RowsAsync("SELECT seed, error FROM runs WHERE status = 'failed'"));
        Assert.Equal(9, await Lab.NumberAsync("SELECT count(*) FROM runs"));
        Assert.Empty(await SuspectsAsync());

        Task<TestWorker> StartFailingAsync(string name) =>
            StartAsync(name, new StandInSolver { OnStart = seed => FailOnFour(seed, name) }.Catalog);

        void FailOnFour(long seed, string name)
        {
            if (seed == 4)
            {
                tries.Add(name);
                throw new RunFailedException("bad seed");
            }
        }
    }

    [Fact]
    public async Task A_failed_run_does_not_wait_for_a_worker_that_has_gone()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 9));
        await StartAsync("sound:1", Sound);
        var broken = await StartAsync("broken:1", Broken);
        await broken.RunAllAsync();
        Assert.Equal(0, await Lab.NumberAsync("SELECT count(*) FROM runs"));

        await Lab.RowsAsync("UPDATE workers SET seen_at = 0 WHERE host = 'sound'");
        await broken.RunAllAsync();

        Assert.Equal(9, (await StatusAsync()).Failed);
    }

    private Task<TestWorker> StartAsync(string name, SolverCatalog solvers) =>
        TestWorker.StartAsync(Lab, name, solvers, warnings: Warnings);

    private async Task<List<SuspectWorker>> SuspectsAsync()
    {
        var grid = await Lab.DatabaseAsync();
        return await grid.ReadAsync(session => WorkerFailures.SuspectsAsync(session, sweepId: null), default);
    }
}

public sealed class SqliteRoutingTests() : RoutingTests(null);

[Collection(nameof(SharedServers))]
[Trait("Category", "Servers")]
public sealed class PostgresRoutingTests(SharedServices services) : RoutingTests(services.NewDatabase())
{
    [Fact]
    public async Task While_a_command_has_locked_a_sweep_workers_do_the_others_and_its_leases_last()
    {
        await Lab.SubmitAsync(Lab.Sweep(seeds: 3000, name: "locked", solver: "tabu"));
        await Lab.ClaimAsync(leaseSeconds: -1);
        await Lab.SubmitAsync(Lab.Sweep(seeds: 10, solver: "tabu"));
        var grid = await Lab.DatabaseAsync();
        using var source = LocalServices.Connect(Lab.Files.Variables["CSTGRID_DB"]);
        using var command = await source.OpenConnectionAsync();
        using var takeLock = new NpgsqlCommand("BEGIN; SELECT pg_advisory_xact_lock(x'43535447'::int, 1)", command);
        await takeLock.ExecuteNonQueryAsync();

        var tasks = await (await TestWorker.StartAsync(Lab)).RunAllAsync().WaitAsync(TimeSpan.FromMinutes(2));

        Assert.Equal(1, tasks);
        Assert.Equal(0, await TaskLease.ReclaimExpiredAsync(grid, default));
        await Lab.ExpectUndisturbedResultsAsync();
    }
}
