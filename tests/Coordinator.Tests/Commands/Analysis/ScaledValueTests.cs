using System.Text.Json;
using System.Xml.Linq;
using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Support;
using Parquet;
using static CstGrid.Coordinator.Tests.Commands.Analysis.Plans;
using static CstGrid.Support.ChoosingSolver;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

public sealed class ScaledValueTests : IDisposable
{
    private static readonly ChoosingSolver Anneal = new(
        "anneal",
        "r1",
        Number("heat"),
        Number("steps", ParameterKind.Whole)
    );

    private readonly Workspace _workspace = new();
    private readonly SharedServices _services = new();

    public void Dispose()
    {
        _services.Dispose();
        _workspace.Dispose();
    }

    [Fact]
    public async Task Results_and_replay_have_what_a_value_came_to()
    {
        var store = await WithTabuAsync(_workspace.PathOf("cstgrid.db"));

        var rows = await store.RowsAsync("results", "scaled", "--instance", "hard-90-1");
        var path = _workspace.PathOf("runs.parquet");
        await store.InvokeAsync("results", "scaled", "--instance", "hard-90-1", "--output", path);

        Assert.Equal(
            [(7, null), (32, 0.35), (180, 2), (900, 10)],
            rows.Select(row => (row.Number("param_iterations"), row.Number("iterations_per_vertex"))).Order()
        );
        Assert.All(rows, row => Assert.True(row.Number("iterations") <= row.Number("param_iterations")));
        Assert.Matches(
            @"iterations=32 [^()]*\(0\.35/vertex\)",
            await store.TextAsync("results", "scaled", "--format", "table")
        );
        await using var reader = await ParquetReader.CreateAsync(path);
        Assert.Equal(typeof(long), reader.Schema.FindDataField("param_iterations").ClrType);
        Assert.Equal(
            0,
            await store.InvokeAsync("replay", "scaled", "--instance", "hard-90-1", "--where", "iterations=0.35/vertex")
        );
    }

    [Fact]
    public async Task Summaries_and_filters_take_a_scaled_value_as_one_set()
    {
        var store = await WithTabuAsync(_workspace.PathOf("cstgrid.db"));

        var summary = await store.RowsAsync("summary", "scaled", "--by", "iterations");
        var chosen = await store.RowsAsync("compare", "scaled", "--where", "iterations=7,2.0/vertex");
        var failure = await Assert.ThrowsAsync<InputException>(() =>
            store.InvokeAsync("summary", "scaled", "--where", "iterations=2/edge")
        );

        Assert.Equal(
            ["7 2", "0.35/vertex 2", "2/vertex 2", "10/vertex 2"],
            summary.Select(row => $"{row.GetProperty("iterations")} {row.Number("runs")}")
        );
        Assert.Equal(2, chosen.Length);
        Assert.Contains("2/vertex", failure.Message);
    }

    [Fact]
    public async Task An_outside_solvers_values_are_worked_out_without_its_manifest()
    {
        var store = await WithAnnealAsync(_workspace.PathOf("cstgrid.db"));

        var rows = await store.RowsAsync("results", "outside", "--where", "time-limit=10ms/edge");
        var summary = await store.RowsAsync("summary", "outside", "--by", "solver");

        Assert.Equal(
            [(3.5, 4, 0.1), (31.5, 32, 0.9)],
            rows.Select(row => (row.Number("heat"), row.Number("steps"), row.Number("time_limit"))).Order()
        );

        // Both runs miss, and count as ten times their own limits.
        Assert.Equal(5, summary.Single().Number("par10_seconds").Value, tolerance: 1e-9);
    }

    [Theory]
    [InlineData("sqlite")]
    public async Task The_view_works_values_out_as_the_runs_did(string kind)
    {
        var address = kind == "sqlite" ? _workspace.PathOf("cstgrid.db") : _services.NewDatabase();
        await WithTabuAsync(address);
        var store = await WithAnnealAsync(address);

        var rows = await store.RowsAsync("sql", "SELECT solver, vertices, parameters, run_parameters FROM run_results");

        Assert.Equal(10, rows.Length);
        Assert.All(rows, row =>
        {
            var solver = row.Text("solver") == Anneal.Name ? Anneal : Setting("tabu").Solver;
            var written = SolverSetting.FromJson(solver, row.GetProperty("parameters").GetRawText());
            var size = (int)row.Number("vertices");
            var expected = JsonElement.Parse(written.Parameters.On(size, edges: size).ToJson());
            Assert.True(JsonElement.DeepEquals(expected, row.GetProperty("run_parameters")), row.GetRawText());
        });
    }

    [Fact]
    [Trait("Category", "Servers")]
    [Trait("Category", "Slow")]
    public Task The_view_works_values_out_as_the_runs_did_on_PostgreSQL() =>
        The_view_works_values_out_as_the_runs_did("postgres");

    [Fact]
    public async Task A_report_has_a_dot_for_every_drawn_set()
    {
        const int Sets = 45;
        var store = new SweepStore(_workspace.PathOf("cstgrid.db"), _workspace);
        var drawn = Enumerable
            .Range(1, Sets)
            .Select(set => Setting($"tabu restart={set * set} add-tenure={set}/vertex"));
        await store.AddAsync(Plan("drawn", [Hard(10)], drawn, seeds: 1), (_, setting, _) =>
            Run((0, 5 + setting.ValueOf("restart")))
        );

        await store.TextAsync("report", "drawn", "--figures", _workspace.PathOf("figures"));

        Assert.All(["restart", "add-tenure"], name =>
        {
            var figure = XElement.Load(_workspace.PathOf($"figures/error-by-parameters-tabu-{name}.svg"));
            Assert.Equal(Sets, figure.Descendants().Count(element => element.Name.LocalName == "ellipse"));
        });
    }

    private async Task<SweepStore> WithTabuAsync(string address)
    {
        string[] budgets = ["10/vertex", "0.35/vertex", "7", "2/vertex"];
        var settings = budgets.Select(budget => Setting($"tabu iterations={budget}"));
        var store = new SweepStore(address, _workspace);
        await store.AddAsync(Plan("scaled", [Hard(10), Hard(90)], settings, seeds: 1), Solve);
        return store;
    }

    // In binary, 0.35 × 90 is just below 31.5. A ring has as many edges as vertices.
    private async Task<SweepStore> WithAnnealAsync(string address)
    {
        var setting = SolverSetting.Parse(
            Anneal,
            ("heat", "0.35/vertex"),
            ("steps", "0.35/edge"),
            ("time-limit", "10ms/edge")
        );
        var store = new SweepStore(address, _workspace);
        await store.AddAsync(
            Plan("outside", [Ring("small", 10, 1), Ring("large", 90, 1)], [setting], seeds: 1),
            (_, _, _) => Run((0, 2))
        );
        return store;
    }
}
