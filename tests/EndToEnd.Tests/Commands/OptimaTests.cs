using CstGrid.Support;
using Npgsql;

namespace CstGrid.EndToEnd.Tests.Commands;

[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class OptimaTests(SharedServices services) : IClassFixture<SharedServices>
{
    private const string Rows = """
        SELECT instance, parameters ->> 'add_tenure', seed, objective, optimum, optimum_source, stop_at, iterations
        FROM run_results
        """;

    private static readonly string[] QuicklyProven =
    [
        "benchmark/karate.col",
        "graphs/india35.xml",
        "graphs/cost266.gml",
        "graphs/germany50.txt",
        "graphs/lesmis.graph",
        "graphs/Cogentco.graphml",
        "graphs/pglib_opf_case300_ieee.m",
        "graphs/USAir97.net",
        "graphs/LondonTube.net",
        "graphs/ex005.gr",
        "graphs/bcspwr05.mtx",
        "graphs/Kdl.gml",
        "graphs/1138_bus.mtx",
        "graphs/power.graph",
    ];

    [Fact]
    [Trait("Category", "Thorough")]
    public async Task The_network_example_gives_the_same_times_to_a_proven_optimum_embedded_and_on_two_workers()
    {
        var example = Path.Combine(Repository.Root, "examples", "backbone.yaml");
        using var embedded = new GridLab();
        using var grid = new GridLab(services);
        grid.StartPlainWorker();
        grid.StartPlainWorker();

        var outcome = await embedded.Files.SucceedAsync("run", example);
        await grid.Files.SucceedAsync("run", example);

        Assert.Contains("1 attempt to prove an optimum", outcome.Errors);
        Assert.Equal((await embedded.RowsAsync(Rows)).Order(), (await grid.RowsAsync(Rows)).Order());
        Assert.Equal(90, await grid.NumberAsync("SELECT count(*) FROM run_results WHERE stop_at = optimum"));
        Assert.InRange(await grid.NumberAsync("SELECT count(seconds_to_optimum) FROM run_results"), 45, 90);
        await grid.Files.SucceedAsync("replay", "backbone", "--where", "add-tenure=10", "--seed", "1");
    }

    [Fact]
    public async Task A_worker_killed_in_an_attempt_loses_neither_it_nor_the_runs_that_wait()
    {
        using var lab = new GridLab(services);
        var sweep = lab.Files.Write(
            "s.yaml",
            """
            instances: [{generate: random, vertices: 300, edges: 900}]
            solvers: [{solver: tabu, iterations: 25}]
            seeds: {from: 1, to: 5}
            stop-at-optimum: true
            prove: 500ms
            """
        );
        lab.ShortenLeases();
        await lab.SubmitAsync(sweep);
        var waiting = (await lab.SucceedAsync("status", "s", "--json")).Json;
        var watch = lab.Start("status", "s", "--watch");
        await KillWorkerInAttemptAsync(lab);
        await lab.UntilLoggedAsync(watch, "0/5 runs; 1 proof attempt to go");
        var substitute = lab.StartPlainWorker();
        var watched = (await watch.FinishAsync()).Expect(0);

        Assert.Equal(1, waiting.GetProperty("attempts_pending").GetInt32());
        Assert.Contains("s: 0 of 1 optimum proven; attempts: 1 done", watched.Output);
        var makers = await lab.RowsAsync("SELECT w.name FROM attempts JOIN workers w ON w.id = worker_id");
        Assert.EndsWith($":{substitute.Id}", Assert.Single(makers));
        Assert.Equal(5, await lab.NumberAsync("SELECT count(*) FROM runs, instances i WHERE stop_at = i.lower_bound"));
    }

    [Fact]
    public async Task Prove_gives_a_stored_sweep_its_optimum_and_exposes_runs_that_were_stopped_too_soon()
    {
        using var lab = new GridLab();
        var sweep = lab.Files.Write(
            "s.yaml",
            """
            instances: [{generate: grid, rows: 6, columns: 6, optimum: 22, name: mesh}]
            solvers: [{solver: tabu}]
            seeds: {from: 1, to: 5}
            stop-at-optimum: true
            prove: none
            """
        );
        var outcomes = await lab.Files.SucceedInAllAsync(
            $"run {sweep}",
            "prove s",
            "summary s",
            "replay s --seed 1",
            $"run {sweep}"
        );

        var again = outcomes[^1];
        Assert.Matches(@"mesh\S* +19 +19 +19, proven", outcomes[1].Output);
        Assert.Contains("RUNS ENDED TOO SOON for mesh", outcomes[2].Output);
        Assert.Contains("no longer holds: 5 finished runs", again.Errors);
        Assert.DoesNotContain("TOO SOON", again.Output);
    }

    [CorpusFact]
    [Trait("Category", "Thorough")]
    public async Task A_plain_sweep_on_two_workers_proves_the_benchmark_graphs_that_exact_closes_quickly()
    {
        using var lab = new GridLab(services);
        var files = QuicklyProven.Select(path => $"'{Corpus.File(path)}'");
        var sweep = lab.Files.Write("s.yaml", $"instances: [{string.Join(", ", files)}]\nsolvers: [tabu]\nseeds: 30");
        lab.StartPlainWorker();
        lab.StartPlainWorker();

        await lab.Files.SucceedAsync("run", sweep);

        var proven = await lab.RowsAsync("SELECT instance, optimum FROM run_results WHERE optimum_source = 'proven'");
        Assert.Equal(QuicklyProven.Length, proven.Count);
        Assert.Contains("lesmis.graph 44", proven);
        Assert.Contains("germany50.txt 27", proven);
    }

    // The lock keeps the worker from storing its attempt, however late the signal comes.
    private static async Task KillWorkerInAttemptAsync(GridLab lab)
    {
        await using var source = LocalServices.Connect(lab.Files.Variables["CSTGRID_DB"]);
        await using var connection = await source.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await using var takeLock = new NpgsqlCommand("LOCK TABLE attempts IN EXCLUSIVE MODE", connection);
        await takeLock.ExecuteNonQueryAsync();

        var victim = lab.StartPlainWorker();
        await lab.UntilAsync(async () =>
            await lab.NumberAsync("SELECT count(worker_id) FROM tasks WHERE kind = 1") == 1
        );
        victim.Signal("KILL");
        await victim.FinishAsync();
    }
}
