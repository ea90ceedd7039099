using System.Text.Json;
using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Commands;

[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class DistributedSweepTests(SharedServices services) : IClassFixture<SharedServices>, IDisposable
{
    private const string Results =
        "SELECT instance, solver, seed, status, objective, optimum, "
        + "iterations, iterations_to_best, iterations_to_optimum FROM run_results";

    private readonly GridLab _lab = new(services);

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Two_worker_processes_give_the_results_of_an_embedded_run()
    {
        _lab.Files.Write("wheel.txt", "hub a\nhub b\nhub c\nhub d\na b\nb c\nc d\nd a\n");
        await ExpectSameResultsEmbeddedAsync(
            _lab.Files.PathOf(
                _lab.Files.Write(
                    "s.yaml",
                    """
                    instances: [{generate: hard, vertices: [10, 40], copies: 3}, {file: wheel.txt}]
                    solvers: [{solver: tabu, add-tenure: [2, 10], iterations: 60}, {solver: random}]
                    seeds: {from: 1, to: 30}
                    """
                )
            ),
            runs: 630
        );

        await _lab.ExpectUndisturbedResultsAsync();
    }

    [CorpusFact]
    [Trait("Category", "Thorough")]
    public Task Two_worker_processes_give_the_results_of_an_embedded_run_on_real_files()
    {
        var miles = Corpus.File("graphs/miles500.col");
        var internet = Corpus.File("graphs/as20graph.txt");
        var sweep = _lab.Files.Write(
            "s.yaml",
            $$"""
            instances: [{file: '{{miles}}'}, {file: '{{internet}}'}]
            solvers: [{solver: tabu}]
            seeds: {from: 1, to: 4}
            prove: none
            """
        );
        return ExpectSameResultsEmbeddedAsync(_lab.Files.PathOf(sweep), runs: 8);
    }

    [Fact]
    [Trait("Category", "Thorough")]
    public async Task The_regret_example_compares_its_solvers_across_two_workers()
    {
        _lab.StartPlainWorker();
        _lab.StartPlainWorker();

        await _lab.Files.SucceedAsync("run", Path.Combine(Repository.Root, "examples", "regret.yaml"));

        Assert.Equal(["proven"], await _lab.RowsAsync("SELECT DISTINCT optimum_source FROM run_results"));
        Assert.Equal(
            ["exact", "memetic", "tabu"],
            await _lab.RowsAsync(
                "SELECT solver FROM run_results GROUP BY solver HAVING bool_and(objective = optimum) ORDER BY 1"
            )
        );
        Assert.Equal(
            0,
            await _lab.NumberAsync(
                "SELECT count(*) FROM run_results WHERE solver LIKE 'midpoint%' "
                    + "AND objective NOT BETWEEN optimum AND 2 * optimum"
            )
        );
    }

    [Fact]
    public async Task Cancel_stops_running_work_and_resume_completes_it()
    {
        _lab.Hold(15);
        var worker = _lab.StartWorker();
        var run = _lab.Start("run", _lab.Sweep(seeds: 40));
        await _lab.UntilStartedAsync(15);

        await _lab.SucceedAsync("cancel", "s");

        Assert.Contains("was cancelled", (await run.FinishAsync()).Expect(1).Errors);
        await _lab.UntilLoggedAsync(worker, "\"finished\":4");
        var done = _lab.Starts().Count - 1;
        var status = (await _lab.SucceedAsync("status", "s", "--json")).Json;
        Assert.Equal(
            [40, done, 0, 40 - done, 0],
            new[] { "total", "done", "failed", "cancelled", "pending" }.Select(key =>
                status.GetProperty(key).GetInt32()
            )
        );
        _lab.Release(15);
        await _lab.SucceedAsync("resume", "s");
        Assert.Contains("40/40 runs", (await _lab.SucceedAsync("status", "s", "--watch")).Errors);
        await _lab.ExpectUndisturbedResultsAsync();
    }

    [Fact]
    public async Task Run_says_when_no_worker_is_alive_and_a_worker_then_logs_json_and_exports_metrics()
    {
        using var collector = new MetricsCollector(status: 200);
        var run = _lab.Start("run", _lab.Sweep(seeds: 20, solver: "tabu"));
        await _lab.UntilLoggedAsync(run, "no worker is alive");

        collector.CollectFrom(_lab);
        _lab.Files.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        var worker = _lab.StartPlainWorker();
        (await run.FinishAsync()).Expect(0);

        await _lab.UntilAsync(() =>
            collector.Exports.Any(export => export.Body.Contains("cstgrid.runs", StringComparison.Ordinal))
        );
        await _lab.UntilLoggedAsync(worker, "task_ended");
        var events = worker
            .Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonDocument.Parse(line).RootElement.GetProperty("event").GetString());
        Assert.Contains("task_ended", events);
        var listed = Assert.Single((await _lab.SucceedAsync("workers", "--json")).Json.EnumerateArray());
        var cpu = listed.GetProperty("cpu");
        var runtime = listed.GetProperty("runtime");
        var version = listed.GetProperty("program_version");
        Assert.Equal(
            [$"{Environment.MachineName}:{worker.Id} {Environment.MachineName} {cpu} {runtime} {version}"],
            await _lab.RowsAsync("SELECT DISTINCT worker, host, cpu, runtime, program_version FROM run_results")
        );
    }

    private async Task ExpectSameResultsEmbeddedAsync(string sweep, int runs)
    {
        using var embedded = new GridLab();
        RunningProgram[] workers = [_lab.StartPlainWorker(), _lab.StartPlainWorker()];
        await embedded.Files.SucceedAsync("run", sweep);
        await Task.WhenAll(workers.Select(worker => _lab.UntilLoggedAsync(worker, "listening")));
        await _lab.Files.SucceedAsync("run", sweep);

        var distributed = await _lab.RowsAsync(Results);
        Assert.Equal(runs, distributed.Count);
        Assert.Equal((await embedded.RowsAsync(Results)).Order(), distributed.Order());
    }
}
