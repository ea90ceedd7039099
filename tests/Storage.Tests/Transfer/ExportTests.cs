using System.Text;
using CstGrid.Core;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Transfer;
using CstGrid.Storage.Transfer.Export;
using CstGrid.Storage.Transfer.Rows;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Transfer;

public abstract class ExportTests(string database) : TransferTest(database)
{
    private const string Everything = """
        SELECT sweep, problem, instance, instance_group, vertices, edges, solver, seed, status, error, objective,
               lower_bound, best_known, iterations, seconds, iterations_to_best, seconds_to_best, stop_at,
               worker, host, cpu, runtime, program_version, parameters ->> 'iterations'
        FROM run_results ORDER BY 1, 3, 7, 8
        """;

    [Fact]
    public async Task Both_problems_come_back_whole_and_the_way_home_changes_nothing()
    {
        await RunAsync(
            Lab,
            "1, 2",
            $"{Grid}, {{generate: hard, vertices: 20}}",
            $"{Tabu}, greedy",
            "stop-at-optimum: true"
        );
        await RunAsync(Lab, "3, 70", "{generate: interval-uniform, vertices: 8}", "midpoint", "problem: regret", "r");
        await Lab.RowsAsync($"{Fail} WHERE seed = 70");
        var before = await DumpAsync(Lab);

        var path = await Lab.ExportAsync("s", "r", "s");
        using var export = new GridLab(path);
        await Other.ImportAsync(path);
        await Lab.ImportAsync(path);

        var expected = await Lab.RowsAsync(Everything);
        Assert.Equal(10, expected.Count);
        Assert.Equal(expected, await export.RowsAsync(Everything));
        Assert.Equal(expected, await Other.RowsAsync(Everything));
        const string Optima = "SELECT DISTINCT instance, optimum, optimum_source FROM run_results ORDER BY 1";
        Assert.Equal(await Lab.RowsAsync(Optima), await export.RowsAsync(Optima));
        Assert.Equal(["delete"], await export.RowsAsync("PRAGMA journal_mode"));
        Assert.Single(Directory.GetFiles(Lab.Files.Folder, "*export*"));
        Assert.Equal(before, await DumpAsync(Lab));
    }

    [Fact]
    public async Task Coordinates_go_along()
    {
        await RunAsync(Lab, "1", solvers: "random");
        var places = Enumerable.Range(0, 36).Select(vertex => vertex / 7.0).ToList();
        var blob = CoordinatesCodec.Encode(new([.. places], [.. places.Select(x => -x)], isGeographic: true));
        var grid = await Lab.DatabaseAsync();
        await grid.WriteAsync(
            session => session.ExecuteAsync($"UPDATE sweep_instances SET coordinates = {blob}"),
            default
        );

        await Other.ImportAsync(Lab);

        Assert.Equal(
            [Convert.ToHexString(blob)],
            await Other.RowsAsync("SELECT hex(coordinates) FROM sweep_instances")
        );
    }

    [Fact]
    public async Task Of_other_sweeps_only_a_nameless_best_tree_goes_along_and_no_password()
    {
        await RunAsync(Lab, "777", $"{Grid}, {{generate: hard, vertices: 10, name: hidden}}", name: "secret");
        await Lab.RowsAsync("UPDATE workers SET host = 'lair'");
        await RunAsync(Lab, "1", solvers: "random", top: "# --db postgres://me:hunter2@server/grid");

        var path = await Lab.ExportAsync("s");
        var bytes = Encoding.Latin1.GetString(await File.ReadAllBytesAsync(path));
        await Other.ImportAsync(path);

        Assert.Contains("postgres://me:***@server", bytes);
        Assert.All(["secret", "hidden", "lair", "add_tenure", "central/tabu", "hunter2"], text =>
            Assert.DoesNotContain(text, bytes)
        );
        Assert.Equal([$"{GridOptimum}"], await Other.RowsAsync("SELECT best_known FROM run_results"));
        Assert.Equal(
            ["other-sweep 0", "random 1"],
            await Other.RowsAsync(
                "SELECT solver, seed FROM best_trees JOIN parameter_sets p ON p.id = parameter_set_id ORDER BY 1"
            )
        );

        var before = await DumpAsync(Lab);
        await Lab.ImportAsync(path);
        Assert.Equal(before, await DumpAsync(Lab));
    }

    [Fact]
    public async Task Unfinished_runs_are_cancelled_in_the_file_and_can_be_resumed_there()
    {
        await SubmitAsync(Lab, "1, 2, 3", solvers: "random");
        var lease = await Lab.ClaimAsync();
        await lease.RenewAsync(await Lab.SolveAsync(lease, count: 1), default);

        using var export = new GridLab(await Lab.ExportAsync("s"));
        Assert.Equal("cancelled: 1 done, 0 pending, 2 cancelled of 3", await StateAsync(export));
        Assert.Equal("running: 1 done, 2 pending, 0 cancelled of 3", await StateAsync(Lab));

        await (await ControlAsync(export)).ResumeAsync();
        await export.FinishAllTasksAsync();
        Assert.Equal("done: 3 done, 0 pending, 0 cancelled of 3", await StateAsync(export));
    }

    [Fact]
    public async Task A_refusal_leaves_the_folder_as_it_was()
    {
        await RunAsync(Lab, "1", solvers: "random");
        var grid = await Lab.DatabaseAsync();
        Other.Files.Write("taken.db", "mine");
        Other.Files.Write("stale.db-wal", "");
        (string Sweep, string Path, string Cause)[] cases =
        [
            ("s", "taken.db", "it exists"),
            ("s", "stale.db", "is left from another database"),
            ("s", "no/new.db", "its folder does not exist"),
            ("s", "", "it is a folder"),
            ("t", "new.db", "there is no sweep named 't'"),
        ];

        foreach (var (sweep, path, cause) in cases)
        {
            var refusal = await Assert.ThrowsAsync<InputException>(() =>
                SweepExport.WriteAsync(grid, ["s", sweep], Other.Files.PathOf(path), default)
            );
            Assert.Contains(cause, refusal.Message);
        }

        Assert.Equal(
            ["stale.db-wal", "taken.db"],
            Directory.GetFiles(Other.Files.Folder).Select(Path.GetFileName).Order()
        );
        Assert.Equal("mine", await File.ReadAllTextAsync(Other.Files.PathOf("taken.db")));
    }

    [Fact]
    public async Task A_renamed_sweep_keeps_its_results_and_its_waiting_runs()
    {
        await RunAsync(Lab, "1", solvers: "random", name: "taken");
        await RunAsync(Lab, "1, 2", solvers: "random");
        await SubmitAsync(Lab, "1, 2, 3", solvers: "random");
        var sweep = await ControlAsync(Lab);

        await Assert.ThrowsAsync<InputException>(() => sweep.RenameAsync("taken"));
        await Assert.ThrowsAsync<InputException>(() => sweep.RenameAsync("two\nlines"));
        await Lab.RowsAsync($"UPDATE workers SET sweep_id = {sweep.Id}, seen_at = now_ms() + 3600000");
        var refusal = await Assert.ThrowsAsync<InputException>(() => sweep.RenameAsync("free"));
        Assert.Contains("is running this sweep", refusal.Message);

        await Lab.RowsAsync("UPDATE workers SET stopped = TRUE");
        await sweep.RenameAsync("it's <new>");
        await Lab.FinishAllTasksAsync();
        Assert.Equal(
            ["it's <new> 3", "taken 1"],
            await Lab.RowsAsync("SELECT sweep, count(*) FROM run_results GROUP BY 1 ORDER BY 1")
        );
    }

    [Fact]
    public async Task No_column_of_a_run_is_left_behind()
    {
        var columns = await Other.RowsAsync("SELECT name FROM pragma_table_info('runs')");
        Assert.Equal(columns.Order(), RunStore.Columns.Split(',', StringSplitOptions.TrimEntries).Order());
    }
}

public sealed class SqliteExportTests() : ExportTests(null);

[Collection(nameof(SharedPostgres))]
[Trait("Category", "Servers")]
public sealed class PostgresExportTests(SharedServices services) : ExportTests(services.NewDatabase());
