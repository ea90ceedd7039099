using CstGrid.Core;
using CstGrid.Storage.Control;
using CstGrid.Storage.Results;
using CstGrid.Storage.Transfer;
using CstGrid.Storage.Transfer.Import;
using CstGrid.Storage.Tunings;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Transfer;

public abstract class JoinTests(string database) : TransferTest(database)
{
    private const string Hard = "{generate: hard, vertices: 20}";

    [Fact]
    public async Task Overlapping_parts_make_the_whole_and_a_repeat_changes_nothing()
    {
        await RunAsync(Lab, "1, 2", Grid, $"{Tabu}, random");
        await RunAsync(Other, "2, 3", $"{Hard}, {Grid}", $"greedy, {Tabu}");
        var union = (await Lab.RowsAsync(Outcomes)).Union(await Other.RowsAsync(Outcomes)).Order();
        var path = await Other.ExportAsync("s");

        var first = await Lab.ImportAsync(path);
        var joined = await DumpAsync(Lab);
        var second = await Lab.ImportAsync(path);

        Assert.Equal((false, 7, 1), (first.IsNew, first.Added, first.AlreadyHere));
        Assert.Equal((0, 8), (second.Added, second.AlreadyHere));
        Assert.Equal(joined, await DumpAsync(Lab));
        Assert.Equal(union, (await Lab.RowsAsync(Outcomes)).Order());
        Assert.Equal(0, await SweepAudit.AuditEndedAsync(await Lab.DatabaseAsync(), null, default));

        var again = await SubmitAsync(Lab, "2, 3", $"{Hard}, {Grid}", $"greedy, {Tabu}");
        Assert.Equal((8, 0), (again.Finished, again.Missing));
        Assert.Equal("done: 11 done, 0 pending, 0 cancelled of 11", await StateAsync(Lab));
    }

    [Fact]
    public async Task Instances_are_matched_by_content_and_revisions_of_a_solver_stay_apart()
    {
        await RunAsync(
            Lab,
            "1",
            "{generate: hard, vertices: 10, name: a}, {generate: hard, vertices: 12, name: b}",
            "random"
        );
        await RunAsync(
            Other,
            "1",
            "{generate: hard, vertices: 10, name: c}, {generate: hard, vertices: 14, name: b}",
            "random"
        );

        await Other.RowsAsync("UPDATE sweep_instances SET name = replace(name, '14', '12')");
        var outcome = await Lab.ImportAsync(Other);
        await Other.RowsAsync("UPDATE parameter_sets SET revision = 'abc'");
        var revised = await Lab.ImportAsync(Other);

        Assert.Equal((1, 1, 2), (outcome.Added, outcome.AlreadyHere, revised.Added));
        Assert.Collection(
            outcome.Warnings,
            warning => Assert.Matches(@"names that their graphs have here: c\S* is a\S*$", warning),
            warning => Assert.Contains("another graph in the file", warning)
        );
        Assert.Collection(
            await Lab.RowsAsync("SELECT vertices, instance, count(*) FROM run_results GROUP BY 1, 2 ORDER BY 1"),
            row => Assert.Matches(@"^10 a\S* 2$", row),
            row => Assert.Matches(@"^12 b[^@]* 1$", row),
            row => Assert.Matches(@"^14 b\S*@[0-9a-f]{8} 2$", row)
        );
    }

    [Fact]
    public async Task A_run_that_disagrees_stops_everything_unless_the_stored_one_is_to_be_kept()
    {
        await RunAsync(Lab, "2");
        await RunAsync(Other, "1", Hard, name: "first");
        await RunAsync(Other, "1, 2, 3");
        await Other.RowsAsync("UPDATE runs SET iterations = 1999 WHERE seed = 2");
        var path = await Other.ExportAsync("first", "s");
        var before = await DumpAsync(Lab);

        var refusal = await Assert.ThrowsAsync<RunsDisagreeException>(() => Lab.ImportAsync(path));
        Assert.Matches(
            "^grid-6x6#1, tabu .*, seed 2: 19 at .* of 2000 here, 19 at .* of 1999 in the file$",
            Assert.Single(refusal.Sweeps[1].Disagreeing.Examples)
        );
        Assert.Equal(before, await DumpAsync(Lab));

        await Lab.ImportAsync(path, keepsStored: true);
        Assert.Equal(
            ["2000 3"],
            await Lab.RowsAsync("SELECT iterations, count(*) FROM run_results WHERE sweep = 's' GROUP BY 1")
        );
    }

    [Fact]
    public async Task Runs_with_a_time_limit_may_differ()
    {
        const string Timed = "{solver: tabu, iterations: 2000, time-limit: 1h}";
        await RunAsync(Lab, "1", solvers: Timed);
        await RunAsync(Other, "1, 2", solvers: Timed);
        await Other.RowsAsync("UPDATE runs SET iterations = 1999");

        var outcome = await Lab.ImportAsync(Other);

        Assert.Equal((1, 1, 0), (outcome.Added, outcome.Timed.Count, outcome.Disagreeing.Count));
        Assert.Equal(["1 2000", "2 1999"], await Lab.RowsAsync("SELECT seed, iterations FROM runs ORDER BY 1"));
    }

    [Fact]
    public async Task Runs_with_other_stop_values_may_differ_and_outlast_the_next_submission()
    {
        const string Stopping = "stop-at-optimum: true";
        await RunAsync(Lab, "1", top: Stopping);
        await RunAsync(Other, "1", name: "prover");
        await ProveAsync(Other);
        await RunAsync(Other, "1, 2", top: Stopping);

        var outcome = await Lab.ImportAsync(Other);
        var again = await SubmitAsync(Lab, "1, 2", top: Stopping);

        Assert.Equal((1, 1, 0), (outcome.Added, outcome.StoppedElsewhere.Count, outcome.Disagreeing.Count));
        Assert.Contains("told to stop at", Assert.Single(outcome.Warnings));
        Assert.Equal((2, 0), (again.Finished, again.OutdatedRuns.Count));
    }

    [Fact]
    public async Task A_result_beats_a_failure_and_a_failure_does_not_end_a_pending_run()
    {
        await RunAsync(Lab, "1, 2, 3", solvers: "random");
        await Lab.RowsAsync($"{Fail} WHERE seed IN (1, 3)");
        await SubmitAsync(Lab, "1, 2, 3, 4", solvers: "random");
        await RunAsync(Other, "1, 2, 3, 4, 5", solvers: "random");
        await Other.RowsAsync($"{Fail} WHERE seed > 1");

        var outcome = await Lab.ImportAsync(Other);

        Assert.Equal(
            (1, 2, 1, 1),
            (outcome.ReplacedFailures, outcome.IgnoredFailures, outcome.AlreadyHere, outcome.Added)
        );
        Assert.Equal(
            ["1 done", "2 done", "3 failed", "5 failed"],
            await Lab.RowsAsync("SELECT seed, status FROM runs ORDER BY 1")
        );
        Assert.Equal("waiting: 2 done, 1 pending, 0 cancelled of 5", await StateAsync(Lab));
    }

    [Fact]
    public async Task Unfinished_runs_start_nothing_until_they_are_resumed_or_imported()
    {
        await RunAsync(Other, "1", solvers: "random");
        await SubmitAsync(Other, "1, 2, 3, 4", solvers: "random");
        var early = await Other.ExportAsync("s");

        Assert.Equal(3, (await Lab.ImportAsync(early)).Unfinished);
        Assert.Equal(0, (await Lab.ImportAsync(early)).Unfinished);
        Assert.Equal(0, await SweepAudit.AuditEndedAsync(await Lab.DatabaseAsync(), null, default));
        Assert.Null(await Lab.ClaimAsync());

        var lease = await Other.ClaimAsync();
        await lease.ReleaseAsync(await Other.SolveAsync(lease, count: 1), default);
        await Lab.ImportAsync(Other);
        Assert.Equal("cancelled: 2 done, 0 pending, 2 cancelled of 4", await StateAsync(Lab));

        // The plan has come along, so a gap is mended too.
        await Lab.RowsAsync("DELETE FROM runs WHERE seed = 1");
        await (await ControlAsync(Lab)).ResumeAsync();
        await Lab.FinishAllTasksAsync();
        await Other.FinishAllTasksAsync();
        Assert.Equal(0, (await Lab.ImportAsync(early)).Unfinished);
        Assert.Equal(await Other.RowsAsync(Outcomes), await Lab.RowsAsync(Outcomes));
        Assert.Equal("done: 4 done, 0 pending, 0 cancelled of 4", await StateAsync(Lab));
    }

    [Fact]
    public async Task A_running_sweep_skips_the_imported_runs_and_ends_as_done()
    {
        await SubmitAsync(Lab, "1, 2, 3, 4", solvers: "random");
        var lease = await Lab.ClaimAsync();
        Assert.Equal(4, lease.Runs.Length);
        await RunAsync(Other, "2, 9", solvers: "random");
        await SubmitAsync(Other, "2, 9, 3, 10", solvers: "random");

        var outcome = await Lab.ImportAsync(Other);

        Assert.Equal((2, 0, 1), (outcome.Added, outcome.Unfinished, outcome.UnfinishedLeftOut));
        Assert.False(await lease.ReleaseAsync(await Lab.SolveAsync(lease), default));
        Assert.Equal("waiting: 2 done, 3 pending, 0 cancelled of 5", await StateAsync(Lab));
        await Lab.FinishAllTasksAsync();
        Assert.Equal("done: 5 done, 0 pending, 0 cancelled of 5", await StateAsync(Lab));
    }

    [Fact]
    public async Task Sweeps_whose_runs_would_not_compare_are_refused()
    {
        await RunAsync(Lab, "1", solvers: "random");
        await RunAsync(Other, "2", solvers: "random", top: "stop-at-optimum: true");
        Assert.Contains("stop-at-optimum only in the file", await RefusalAsync());

        await (await ControlAsync(Other)).DeleteAsync();
        await RunAsync(Other, "2", "{generate: interval-uniform, vertices: 8}", "midpoint", "problem: regret");
        Assert.Contains("problem: central here and regret in the file", await RefusalAsync());
    }

    [Fact]
    public async Task Parts_that_stop_at_the_optimum_must_declare_the_same()
    {
        const string Stopping = "stop-at-optimum: true";
        const string Declaring = "{generate: grid, rows: 6, columns: 6, optimum: 19}";
        await RunAsync(Lab, "1", top: Stopping);
        await RunAsync(Other, "2", Declaring, top: Stopping);
        Assert.Contains("optimum of grid-6x6#1 is absent here and 19 in the file; declare", await RefusalAsync());

        await RunAsync(Lab, "1", Declaring, top: Stopping);
        await Lab.ImportAsync(Other);
        var again = await SubmitAsync(Lab, "1", Declaring, top: Stopping);
        Assert.Equal((1, 1, 0), (again.Finished, again.FinishedOutsideFile, again.OutdatedRuns.Count));

        await RunAsync(Other, "2", top: Stopping);
        Assert.Contains("is 19 here and absent in the file", await RefusalAsync());
    }

    [Fact]
    public async Task An_older_part_does_not_become_the_last_revision()
    {
        await RunAsync(Other, "1", solvers: "random", top: "# older");
        await RunAsync(Lab, "2", solvers: "random", top: "# newer");

        await Lab.ImportAsync(Other);
        await SubmitAsync(Lab, "2", solvers: "random", top: "# newer");

        var grid = await Lab.DatabaseAsync();
        var revisions = await SweepSnapshot.ReadAsync(
            grid,
            "s",
            read => Task.FromResult(read.Sweep.Revisions),
            default
        );
        Assert.Equal(["# older", "# newer"], revisions.Select(revision => revision.Text.Split('\n')[^1]));
    }

    [Fact]
    public async Task A_tuning_takes_its_own_test_runs_along()
    {
        const string Names = "SELECT name FROM sweeps ORDER BY 1";
        await RunAsync(Lab, "1", solvers: "random");
        await RunAsync(Lab, "1", solvers: "random", name: "s-test");
        await RunAsync(Lab, "2", solvers: "random", name: "taken-test");
        var sweep = await ControlAsync(Lab);
        Assert.Null(await HeldOutAsync());
        await MakeTuningAsync(Lab, "error");

        using (var file = await ImportFile.OpenAsync(await Lab.ExportAsync("s"), ["s"], default))
        {
            Assert.Equal(1, file.SweepCount);
            await new SweepImport(await Other.DatabaseAsync(), file) { Name = "copy" }.StoreAsync(default);
            Assert.Equal(["copy", "copy-test"], await Other.RowsAsync(Names));
        }

        var refusal = await Assert.ThrowsAsync<InputException>(() => sweep.RenameAsync("taken"));
        Assert.Contains("cannot follow it: there is a sweep named 'taken-test'", refusal.Message);
        Assert.Equal("s-test", (await sweep.RenameAsync("new")).Name);
        Assert.Equal(["new", "new-test", "taken-test"], await Lab.RowsAsync(Names));

        await Lab.RowsAsync("UPDATE sweeps SET name = 'taken' WHERE name = 'new'");
        Assert.Null(await HeldOutAsync());

        Task<HeldOutSweep> HeldOutAsync() =>
            sweep.Database.ReadAsync(session => HeldOutSweep.FindAsync(session, sweep.Id), default);
    }

    [Fact]
    public async Task A_tuning_moves_with_its_race_and_joins_no_other()
    {
        await RunAsync(Other, "1", solvers: "random");
        await MakeTuningAsync(Other, "error");

        await Lab.ImportAsync(Other);
        Assert.Equal(1, (await Lab.ImportAsync(Other)).AlreadyHere);
        Assert.Equal(
            await Other.RowsAsync("SELECT race FROM tunings"),
            await Lab.RowsAsync("SELECT race FROM tunings")
        );

        await MakeTuningAsync(Other, "objective");
        Assert.Contains("raced differently", await RefusalAsync());
        await Other.RowsAsync("DELETE FROM tunings");
        Assert.Contains("a tuning only here", await RefusalAsync());
    }

    private static async Task MakeTuningAsync(GridLab lab, string metric)
    {
        var race = new RaceRecord
        {
            Metric = metric,
            Basis = [],
            Instances = ["grid-6x6#1"],
            Spaces = [],
        };
        var sweep = await ControlAsync(lab);
        await lab.RowsAsync("DELETE FROM tunings");
        await sweep.Database.WriteAsync(
            session =>
                session.ExecuteAsync(
                    $"""
                    INSERT INTO tunings (sweep_id, race, stamp, state)
                    VALUES ({sweep.Id}, {race.ToJson()}, 7, 'finished')
                    """
                ),
            default
        );
    }

    private async Task<string> RefusalAsync()
    {
        var before = await DumpAsync(Lab);
        var refusal = await Assert.ThrowsAsync<InputException>(() => Lab.ImportAsync(Other));
        Assert.Equal(before, await DumpAsync(Lab));
        return refusal.Message;
    }
}

public sealed class SqliteJoinTests() : JoinTests(null);

[Collection(nameof(SharedPostgres))]
[Trait("Category", "Servers")]
public sealed class PostgresJoinTests(SharedServices services) : JoinTests(services.NewDatabase());
