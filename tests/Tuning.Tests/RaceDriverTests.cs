using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Reports;
using CstGrid.Core;
using CstGrid.Execution.Hosting;
using CstGrid.Execution.Runs;
using CstGrid.Planning.Spaces;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Control;
using CstGrid.Storage.Results;
using CstGrid.Support;
using CstGrid.Tuning.Running;
using Microsoft.Extensions.Logging.Abstractions;

namespace CstGrid.Tuning.Tests;

public sealed class SqliteRaceDriverTests() : RaceDriverTests(database: null);

[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class PostgresRaceDriverTests(SharedServices services)
    : RaceDriverTests(services.NewDatabase()),
        IClassFixture<SharedServices>;

/// <summary>Races on a real database, with workers in this process.</summary>
public abstract class RaceDriverTests(string database) : IDisposable
{
    private const string File = """
        instances: [{generate: hard, vertices: 12, copies: 3}]
        solvers: [{solver: tabu, iterations: 10, add-tenure: {from: 0, to: 20}, remove-tenure: [0, 1, 2]}]
        tune: {budget: 70, metric: iterations, seed: 1}
        """;

    private readonly GridLab _lab = new(database);

    public void Dispose()
    {
        _lab.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task Lost_tasks_and_a_second_command_change_no_run()
    {
        var undisturbed = await OpenAsync(name: "calm");
        await FinishAsync(undisturbed);
        var first = await OpenAsync();
        var second = await OpenAsync();
        await first.TurnAsync(await _lab.DatabaseAsync(), default);
        await _lab.RowsAsync("DELETE FROM tasks");

        await FinishAsync(first, second);

        Assert.Equal(undisturbed.Tuner.Record.ToJson(), first.Tuner.Record.ToJson());
        Assert.Equal(await RunsAsync("calm"), await RunsAsync("t"));
        Assert.Equal(["70 70"], await _lab.RowsAsync(Counts("t")));
    }

    [Fact]
    public async Task A_cancelled_race_stops_and_a_larger_budget_carries_it_on()
    {
        var grid = await _lab.DatabaseAsync();
        var driver = await OpenAsync();
        await driver.TurnAsync(grid, default);
        var control = new SweepControl(grid, driver.SweepId, default);

        // Between two steps there may be no task to cancel.
        await _lab.RowsAsync("DELETE FROM tasks");
        Assert.Equal("incomplete", (await control.StatusAsync()).State);
        await control.CancelAsync();
        Assert.True((await driver.TurnAsync(grid, default)).IsOver);
        Assert.Equal("cancelled", (await control.StatusAsync()).State);
        await FinishAsync(await OpenAsync());
        var earlier = await RunsAsync("t");

        await FinishAsync(await OpenAsync(File.Replace("70", "100", StringComparison.Ordinal)));

        Assert.Equal(70, earlier.Count);
        Assert.Equal("done", (await control.StatusAsync()).State);
        Assert.Empty(earlier.Except(await RunsAsync("t")));
        Assert.Equal(["100 100"], await _lab.RowsAsync(Counts("t")));
    }

    [Theory]
    [InlineData("copies: 3", "copies: 4", "other instances")]
    [InlineData("[0, 1, 2]", "[0, 1, 3]", "other solvers")]
    [InlineData("seed: 1", "seed: 2", "other seeds")]
    [InlineData("tune:", "exclude: [{remove-tenure: 0}]\ntune:", "now excludes")]
    [InlineData("metric: iterations", "metric: error", "other values of metric")]
    public async Task A_race_does_not_go_on_under_another_file(string old, string edited, string cause)
    {
        await (await OpenAsync()).TurnAsync(await _lab.DatabaseAsync(), default);

        var error = await Assert.ThrowsAsync<InputException>(() =>
            OpenAsync(File.Replace(old, edited, StringComparison.Ordinal))
        );

        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public async Task Tunings_and_plain_sweeps_keep_out_of_each_other()
    {
        const string Plain = "instances: [{generate: hard, vertices: 12}]\nsolvers: [tabu]";
        var grid = await _lab.DatabaseAsync();
        await OpenAsync();
        await _lab.SubmitAsync(_lab.Files.Write("t-test.yaml", Plain));
        var withTest = Load(
            File.Replace("seed: 1", "test: [{generate: hard, vertices: 14}]", StringComparison.Ordinal),
            "t"
        );

        var run = await Assert.ThrowsAsync<InputException>(() => _lab.SubmitAsync(_lab.Files.Write("t.yaml", Plain)));
        var tune = await Assert.ThrowsAsync<InputException>(() => OpenAsync(name: "t-test"));
        var test = await Assert.ThrowsAsync<InputException>(() =>
            TestSweep.CheckNameIsFreeAsync(grid, withTest, default)
        );

        Assert.Contains("'t' is a tuning", run.Message);
        Assert.Contains("is no tuning", tune.Message);
        Assert.Contains("not this tuning's", test.Message);
    }

    [Fact]
    public async Task Compare_warns_and_the_report_shows_the_race_in_place_of_a_ranking()
    {
        var driver = await OpenAsync();
        await FinishAsync(driver);
        var record = driver.Tuner.Record;

        await SweepSnapshot.ReadAsync(await _lab.DatabaseAsync(), "t", CheckAsync, default);

        async Task<bool> CheckAsync(SweepSnapshot snapshot)
        {
            var selection = Selection.Of(snapshot, GridLab.Solvers, []);
            var report = await Report.OfAsync(selection, Target.Parse(null), metric: null, unit: null);
            Assert.NotNull(await Comparison.IfPossibleAsync(selection, Metric.Error));
            Assert.Contains("saw different instances", Assert.Single(selection.Warnings));
            Assert.StartsWith(
                $"{record.Sets[record.Finish.Order[0]].Label} wins by iterations, after 70 runs",
                report.Finding
            );
            Assert.Equal(["race", "values-1-1", "values-1-2"], report.Figures.Select(figure => figure.Name));
            Assert.Contains("Where good values of remove-tenure lie", ReportPage.Html(report));
            Assert.DoesNotContain(ReportSections.Of(report), section => section.Heading == "Ranking");
            return true;
        }
    }

    private static string Counts(string name) =>
        $"SELECT total_runs, (SELECT count(*) FROM runs WHERE sweep_id = s.id) FROM sweeps s WHERE name = '{name}'";

    private TuningPlan Load(string text, string name) =>
        SweepFile.LoadTuning(
            _lab.Files.PathOf(_lab.Files.Write($"{name}.yaml", text)),
            GridLab.Solvers,
            _ => { },
            default
        );

    private async Task<RaceDriver> OpenAsync(string text = File, string name = "t") =>
        await RaceDriver.OpenAsync(await _lab.DatabaseAsync(), Load(text, name), priority: null, default);

    private Task<List<string>> RunsAsync(string name) =>
        _lab.RowsAsync(
            $"""
            SELECT instance, CAST(parameters AS text), seed, objective FROM run_results WHERE sweep = '{name}'
            ORDER BY 1, 2, 3
            """
        );

    private async Task FinishAsync(params RaceDriver[] drivers)
    {
        var grid = await _lab.DatabaseAsync();
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        var node = new WorkerNode(grid, () => GridLab.Solvers, LeaseTiming.Default, NullLoggerFactory.Instance);
        var working = node.ServeEmbeddedAsync(drivers[0].SweepId, workers: 2, stop.Token);
        await Task.WhenAll(drivers.Select(driver => Task.Run(() => DriveAsync(driver))));
        await stop.CancelAsync();
        await working;

        async Task DriveAsync(RaceDriver driver)
        {
            while (!(await driver.TurnAsync(grid, stop.Token)).IsOver)
            {
                await Task.Delay(10, stop.Token);
            }
        }
    }
}
