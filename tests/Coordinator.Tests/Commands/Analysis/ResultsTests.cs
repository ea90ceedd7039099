using CstGrid.Core;
using CstGrid.Storage.Results;
using Parquet;
using static CstGrid.Coordinator.Tests.Commands.Analysis.Plans;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

[Collection(nameof(StoredSweeps))]
public sealed class ResultsTests(StoredSweeps sweeps)
{
    [Fact]
    [Trait("Category", "Slow")]
    public async Task Csv_on_standard_output_holds_only_rows_and_the_warnings_go_to_standard_error()
    {
        var outcome = await sweeps.Workspace.SucceedAsync("results", "awkward", "--format", "csv");

        var lines = outcome.Output.TrimEnd('\n').Split('\n');
        Assert.Equal(1 + 65, lines.Length);
        Assert.Equal(
            ["'=1+1", "<b>x</b>", "[red]", "a_b&c"],
            lines.Skip(1).Select(line => line.Split(',')[1]).Distinct()
        );
        Assert.Contains("warning: The results are partial", outcome.Errors);
        Assert.Contains("warning: THE DECLARED OPTIMUM IS WRONG", outcome.Errors);
    }

    [Fact]
    public async Task Parquet_has_a_typed_column_for_each_parameter()
    {
        var path = sweeps.Workspace.PathOf("runs.parquet");
        await sweeps.Sqlite.InvokeAsync("results", "awkward", "--output", path);

        await using var reader = await ParquetReader.CreateAsync(path);
        var types = reader.Schema.DataFields.ToDictionary(field => field.Name, field => field.ClrType);
        Assert.Equal(65, reader.Metadata.NumRows);
        Assert.Equal((typeof(long), typeof(double)), (types["add_tenure"], types["time_limit"]));
    }

    [Fact]
    public async Task Iteration_budget_is_kept_apart_from_the_iterations_made()
    {
        var row = (await sweeps.Sqlite.RowsAsync("results", "five"))[0];

        Assert.Equal((100, 1000), (row.Number("iterations"), row.Number("param_iterations")));
    }

    [Fact]
    public async Task Output_never_replaces_the_database()
    {
        await Assert.ThrowsAsync<InputException>(() =>
            sweeps.Sqlite.InvokeAsync("results", "five", "--output", sweeps.Sqlite.Address)
        );

        Assert.Equal(5, (await sweeps.Sqlite.RowsAsync("results", "five")).Length);
    }

    [Theory]
    [InlineData("sqlite")]
    public async Task Runs_stored_during_a_read_are_neither_blocked_nor_seen(string kind)
    {
        var plan = Plan("growing", [Ring("ring", 20)], [Setting("tabu")], seeds: 4);
        await sweeps[kind].AddAsync(plan, (_, _, _) => Run((0, 50)), mostRuns: 2);
        using var database = await sweeps[kind].OpenAsync();

        var seen = await SweepSnapshot.ReadAsync(
            database,
            "growing",
            async snapshot =>
            {
                await sweeps[kind].AddAsync(plan, (_, _, _) => Run((0, 40)));
                return (snapshot.Sweep.Instances[0].BestKnown, snapshot.Runs(withImprovements: false).Count());
            },
            default
        );

        Assert.Equal((50, 2), seen);
        Assert.Equal(4, (await sweeps[kind].RowsAsync("results", "growing")).Length);
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Runs_stored_during_a_read_are_neither_blocked_nor_seen_on_PostgreSQL() =>
        Runs_stored_during_a_read_are_neither_blocked_nor_seen("postgres");
}
