using System.Text.Json;
using CstGrid.Core;
using CstGrid.Support;
using Microsoft.Data.Sqlite;
using static CstGrid.Coordinator.Tests.Commands.Analysis.Plans;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

[Collection(nameof(StoredSweeps))]
public sealed class SummaryTests(StoredSweeps sweeps)
{
    [Theory]
    [InlineData("sqlite")]
    public async Task Misses_and_failures_count_in_every_figure_as_worked_out_by_hand(string kind)
    {
        var row = Assert.Single(await sweeps[kind].RowsAsync("summary", "five"));

        Assert.All(
            new Dictionary<string, double>
            {
                ["runs"] = 5,
                ["successes"] = 3,
                ["failed"] = 1,
                ["success_rate"] = 0.6,
                ["best"] = 20,
                ["mean"] = 20.5,
                ["median"] = 20,
                ["mean_error_percent"] = 2.5,
                ["mean_seconds"] = 0.1,
                ["mean_seconds_to_optimum"] = 0.03,
                ["median_seconds_to_target"] = 0.06,
                ["ert_iterations"] = (10 + 20 + 60 + 100) / 3.0,
                ["ert_seconds"] = 0.19 / 3,
                ["par10_seconds"] = (0.09 + 1 + 1) / 5,
            },
            figure => Assert.Equal(figure.Value, row.Number(figure.Key).Value, 12)
        );
        Assert.Contains("* 2 runs of 5 missed the optimum", await sweeps[kind].ProseAsync("summary", "five"));
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Misses_and_failures_count_in_every_figure_as_worked_out_by_hand_on_PostgreSQL() =>
        Misses_and_failures_count_in_every_figure_as_worked_out_by_hand("postgres");

    [Fact]
    public async Task A_sweep_beyond_the_memory_is_refused_before_any_query_of_its_runs()
    {
        using var files = new Workspace();
        var store = new SweepStore(files.PathOf("huge.db"), files);
        await store.AddAsync(Plan("huge", [Hard(42)], [Setting("random")], seeds: 1), (_, _, _) => Run((0, 30)));
        await ExecuteAsync("UPDATE sweeps SET total_runs = 1000000000000");
        Assert.Single(await store.RowsAsync("summary", "huge", "--columns", "runs,mean_gap"));
        await ExecuteAsync("DROP TABLE runs");

        foreach (var command in new[] { "summary", "compare", "report" })
        {
            var refusal = await Assert.ThrowsAsync<InputException>(() => store.TextAsync(command, "huge"));
            Assert.StartsWith("analysing the 1,000,000,000,000 runs of huge needs", refusal.Message);
        }

        async Task ExecuteAsync(string sql)
        {
            await using var connection = new SqliteConnection($"Data Source={store.Address};Pooling=false");
            await connection.OpenAsync();
            await using var command = new SqliteCommand(sql, connection);
            await command.ExecuteNonQueryAsync();
        }
    }

    [Fact]
    public async Task Par10_charges_a_miss_by_its_time_limit_or_else_by_the_longest_run_on_the_instance()
    {
        await sweeps.Sqlite.AddAsync(
            Plan("penalties", [Hard(42)], [Setting("random"), Setting("tabu time-limit=2s")], seeds: 1),
            (_, setting, _) => Run((0, 30)) with { Seconds = setting.Solver.Name == "random" ? 1e-6 : 2.5 }
        );

        Assert.Equal(
            [25, 20],
            (await sweeps.Sqlite.RowsAsync("summary", "penalties")).Select(row => row.Number("par10_seconds"))
        );
    }

    [Theory]
    [InlineData("5%", 3, (4 + 20 + 6 + 100) / 3.0)]
    [InlineData("+2", 4, (4 + 20 + 6 + 50) / 4.0)]
    [InlineData("30", 4, 0.0)]
    [InlineData("19", 0, null)]
    public async Task Another_target_is_timed_from_the_stored_improvements(
        string target,
        int successes,
        double? ertIterations
    )
    {
        var row = Assert.Single(await sweeps.Sqlite.RowsAsync("summary", "five", "--target", target));

        Assert.Equal((successes, ertIterations), (row.Number("successes"), row.Number("ert_iterations")));
        Assert.Equal(0.03, row.Number("mean_seconds_to_optimum").Value, 12);
    }

    [Theory]
    [InlineData("sqlite")]
    public async Task Summary_and_results_agree_with_the_views(string kind)
    {
        foreach (var name in new[] { "five", "awkward", "regret", "real" })
        {
            await AssertSameAsViewAsync(sweeps[kind], "summary", name, "sweep_summary", "instance_group");
            await AssertSameAsViewAsync(sweeps[kind], "results", name, "run_results", "instance", "seed");
        }
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Summary_and_results_agree_with_the_views_on_PostgreSQL() =>
        Summary_and_results_agree_with_the_views("postgres");

    [Fact]
    [Trait("Category", "Servers")]
    public async Task Both_databases_print_the_same_intervals_and_every_caveat()
    {
        var text = await sweeps.Sqlite.ProseAsync("summary", "awkward");

        Assert.Equal(text, await sweeps.Postgres.ProseAsync("summary", "awkward"));
        Assert.Contains("partial: only 65 of 72 runs", text);
        Assert.Contains("DECLARED OPTIMUM IS WRONG for =1+1: the sweep file says 105, but a checked tree has", text);
        Assert.Contains("No optimum is known for =1+1 (best known 100, lower bound 1), [red] (best known", text);
        Assert.Contains("declared in the sweep file, not proven, for <b>x</b>", text);
        Assert.Contains("2 different CPUs (New CPU and Old CPU)", text);
        Assert.Contains("12 runs failed", text);
        Assert.Contains("12 runs ended without a tree", text);
        Assert.DoesNotContain("to optimum", text);
    }

    [Fact]
    public async Task Optimum_of_zero_gives_a_gap_in_place_of_a_relative_error()
    {
        var rows = await sweeps.Sqlite.RowsAsync("summary", "regret");

        Assert.Equal((9.8, 0.05), (rows[0].Number("best"), rows[1].Number("mean_gap")));
        Assert.Null(rows[1].Number("mean_error_percent"));
        Assert.Contains("The optimum is 0 for settled", await sweeps.Sqlite.ProseAsync("summary", "regret"));
    }

    [Fact]
    public async Task Table_keeps_the_files_order_and_shows_only_parameters_that_vary()
    {
        var lines = (await sweeps.Sqlite.TextAsync("summary", "real")).Split('\n');

        Assert.Equal("tabu iterations=60 remove-tenure=0 restart=400", lines[1]);
        Assert.DoesNotContain(lines[2..], line => line.Contains("restart"));
        Assert.Equal(
            ["hard-20", "hard-10"],
            lines
                .Select(line => line.Split(' ')[0])
                .Where(word => word.StartsWith("hard", StringComparison.Ordinal))
                .Distinct()
        );
    }

    [Fact]
    public async Task Long_names_and_many_varying_parameters_still_fit_80_columns()
    {
        var settings = new[]
        {
            "random",
            "tabu add-tenure=100 remove-tenure=7 restart=100000 iterations=1000000",
            "tabu time-limit=0.25s",
        }.Select(text => Setting(text));
        await sweeps.Sqlite.AddAsync(
            Plan("wide", [Ring(new string('x', 120), 30), Ring("short", 31)], settings, seeds: 3),
            (_, _, seed) => Run((seed, 123_456 + (seed / 3)))
        );

        foreach (
            var arguments in new[]
            {
                "summary wide",
                "summary wide --by instance",
                "summary wide --by parameters",
                "summary awkward",
                "results wide",
                "compare wide",
            }
        )
        {
            Assert.All((await sweeps.Sqlite.TextAsync(arguments.Split(' '))).Split('\n'), line =>
                Assert.True(line.Length <= 80, $"{arguments}: {line}")
            );
        }
    }

    [Theory]
    [InlineData("--by sLT", "add_tenure", "0,10", "9,9")]
    [InlineData("--by vertices,solver", "vertices", "10,20", "6,12")]
    [InlineData("--by generator", "generator", "hard", "18")]
    [InlineData("--by instance --where add-tenure=1e1 --where group=hard-20", "instance", "hard-20-1,hard-20-2", "3,3")]
    public async Task Runs_are_grouped_and_chosen_by_any_column(string flags, string key, string values, string runs)
    {
        var rows = await sweeps.Sqlite.RowsAsync(["summary", "real", .. flags.Split(' ')]);

        Assert.Equal(
            (values, runs),
            (
                string.Join(',', rows.Select(row => row.GetProperty(key))),
                string.Join(',', rows.Select(row => row.GetProperty("runs")))
            )
        );
    }

    [Theory]
    [InlineData("summary rael", "did you mean 'real'")]
    [InlineData("summary real --by add-tenur", "did you mean 'add_tenure'")]
    [InlineData("summary real --columns ert_second", "did you mean 'ert_seconds'")]
    [InlineData("summary real --target -5%", "--target must be")]
    [InlineData("summary real --where add-tenure=7", "no stored run has add-tenure '7'")]
    [InlineData("summary real --where add-tenure", "--where must look like")]
    [InlineData("results real --format latex", "results has no format 'latex'")]
    [InlineData("compare five", "needs two parameter sets")]
    public async Task Mistakes_are_named(string arguments, string message) =>
        Assert.Contains(
            message,
            (await Assert.ThrowsAsync<InputException>(() => sweeps.Sqlite.TextAsync(arguments.Split(' ')))).Message
        );

    [Fact]
    public async Task Sweep_without_a_finished_run_says_so_in_every_form()
    {
        await sweeps.Sqlite.AddAsync(Plan("waiting", [Hard(10)], [Setting("tabu")], seeds: 2), Solve, mostRuns: 0);

        Assert.Empty(await sweeps.Sqlite.RowsAsync("summary", "waiting"));
        Assert.Contains("only 0 of 2 runs", await sweeps.Sqlite.ProseAsync("summary", "waiting"));
        Assert.Contains("only 0 of 2 runs", await sweeps.Sqlite.ProseAsync("results", "waiting"));
        Assert.Contains("No run has finished yet", await sweeps.Sqlite.ProseAsync("report", "waiting"));
    }

    private static async Task AssertSameAsViewAsync(
        SweepStore store,
        string command,
        string name,
        string view,
        params string[] keys
    )
    {
        var printed = (await store.RowsAsync(command, name)).ToDictionary(Key);
        var viewed = await store.RowsAsync("sql", $"SELECT * FROM {view} WHERE sweep = '{name}'");

        Assert.Equal(viewed.Length, printed.Count);
        foreach (var row in viewed)
        {
            var shared = row.EnumerateObject()
                .Where(cell => printed[Key(row)].TryGetProperty(cell.Name, out _))
                .ToArray();
            Assert.True(shared.Length >= 15);
            Assert.All(shared, cell =>
                Assert.True(
                    AreEqual(cell.Value, printed[Key(row)].GetProperty(cell.Name)),
                    $"{name}: {cell} against {printed[Key(row)]}"
                )
            );
        }

        string Key(JsonElement row) =>
            string.Join(
                ' ',
                keys.Append("solver")
                    .Select(key => $"{row.GetProperty(key)}")
                    .Concat(
                        row.GetProperty("parameters")
                            .EnumerateObject()
                            .Select(parameter => $"{parameter.Name}={parameter.Value}")
                            .Order()
                    )
            );

        static bool AreEqual(JsonElement left, JsonElement right) =>
            (left.ValueKind, right.ValueKind) is (JsonValueKind.Number, JsonValueKind.Number)
                ? Math.Abs(left.GetDouble() - right.GetDouble()) <= 1e-12 * Math.Abs(left.GetDouble())
                : JsonElement.DeepEquals(left, right);
    }
}
