using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Tunings;
using static CstGrid.Coordinator.Tests.Commands.Analysis.Plans;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

/// <summary>The tests share their databases, so each has sweeps and sizes of ring of its own.</summary>
[Collection(nameof(StoredSweeps))]
public sealed class SeveralSweepsTests(StoredSweeps sweeps)
{
    private static readonly SolverSetting Tabu = Setting("tabu");
    private static readonly SolverSetting Greedy = Setting("greedy");

    private SweepStore Store => sweeps.Sqlite;

    [Theory]
    [InlineData("sqlite")]
    public async Task Overlapping_sweeps_give_the_figures_of_one_sweep_with_all_their_runs(string kind)
    {
        var store = sweeps[kind];
        PlannedInstance[] rings = [Ring("p", 101), Ring("q", 102)];
        PlannedInstance[] renamed = [Ring("second", 102), WithVertexNames(Ring("first", 101))];
        await store.AddAsync(Plan("u-whole", rings, [Tabu, Greedy], seeds: 8), Outcome);
        await store.AddAsync(Plan("u-old", rings, [Tabu], seeds: 5), Outcome);
        await store.AddAsync(
            Plan("u-new", renamed, [Tabu, Greedy], 8, (_, set, seed) => set == 1 || seed > 2),
            Outcome
        );

        foreach (var command in new[] { "summary", "compare" })
        {
            var whole = await store.TextAsync(command, "u-whole", "--format", "csv", "--target", "+1");
            var united = await store.TextAsync(command, "u-new", "u-old", "--format", "csv", "--target", "+1");
            Assert.Equal(whole.Replace("u-whole", "u-new + u-old", StringComparison.Ordinal), united);
        }

        var summary = await store.ProseAsync("summary", "u-old", "u-new", "--instance", "q");
        Assert.StartsWith("u-old + u-new where instance=q: 16 runs on 1 instance ", summary, StringComparison.Ordinal);
        Assert.Contains("2 runs are in several sweeps", summary, StringComparison.Ordinal);
        Assert.Contains("second of u-new is q", summary, StringComparison.Ordinal);
        var report = await store.TextAsync("report", "u-old", "u-new");
        Assert.Contains("32 runs", report, StringComparison.Ordinal);
        Assert.Contains("name: u-old", report, StringComparison.Ordinal);
        Assert.Contains("name: u-new", report, StringComparison.Ordinal);

        static RunResult Outcome(PlannedInstance instance, SolverSetting setting, long seed) =>
            Run((0, 90), (seed + instance.Instance.Graph.VertexCount, (setting == Tabu ? 20 : 21) + (seed % 3)));
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Overlapping_sweeps_give_the_figures_of_one_sweep_on_PostgreSQL() =>
        Overlapping_sweeps_give_the_figures_of_one_sweep_with_all_their_runs("postgres");

    [Fact]
    public async Task The_oldest_copy_that_did_not_fail_counts_even_if_it_is_worse()
    {
        await AddAsync("copy-z", [Ring("r", 103)], Tabu, 3, seed => seed == 1 ? null : 30);
        await AddAsync("copy-a", [Ring("r", 103)], Tabu, 3, seed => seed == 3 ? null : 12);

        var row = Assert.Single(await Store.RowsAsync("summary", "copy-a", "copy-z"));

        Assert.Equal((3, 0, 24), (row.Number("runs"), row.Number("failed"), row.Number("mean")));
        await AssertSaysAsync("disagree on the objective of 1 run.", "summary", "copy-z", "copy-a");
    }

    [Fact]
    public async Task Different_graphs_of_one_name_stay_apart_and_do_not_compare()
    {
        await AddAsync("net-a", [Ring("net", 104)], Tabu, 2, _ => 10);
        await AddAsync("net-b", [Ring("net", 105)], Greedy, 2, _ => 20);

        var rows = await Store.RowsAsync("summary", "net-a", "net-b");

        Assert.Equal(["net@net-a", "net@net-b"], rows.Select(row => row.Text("instance_group")));
        await AssertSaysAsync("have 0 of 2 instances in common", "summary", "net-a", "net-b");
        await AssertSaysAsync("2 runs on 1 instance", "summary", "net-a", "net-b", "--instance", "net@net-b");
        await AssertRefusedAsync("net-a and net-b have no instance in common", "compare", "net-a", "net-b");
    }

    [Fact]
    public async Task Copies_of_one_graph_match_one_to_one()
    {
        await AddAsync("twins-a", [Ring("x", 106), Ring("y", 106)], Tabu, 2, _ => 10);
        await AddAsync("twins-b", [Ring("w", 106), Ring("x", 106), Ring("z", 106)], Tabu, 3, _ => 10);

        var rows = await Store.RowsAsync("summary", "twins-a", "twins-b");

        Assert.Equal(["x 3", "y 3", "z 3"], rows.Select(row => $"{row.Text("instance_group")} {row.Number("runs")}"));
        await AssertSaysAsync("w of twins-b is y", "summary", "twins-a", "twins-b");
    }

    [Fact]
    public async Task A_run_is_missing_only_if_no_sweep_has_stored_it()
    {
        PlannedInstance[] ring = [Ring("r", 107)];
        await Store.AddAsync(Plan("part-a", ring, [Tabu], seeds: 6), (_, _, _) => Run((0, 9)), mostRuns: 2);
        await Store.AddAsync(Plan("part-b", ring, [Tabu], seeds: 5), (_, _, _) => Run((0, 9)), mostRuns: 3);
        await AddAsync("part-c", ring, Tabu, 7, _ => 9);

        await AssertSaysAsync("only 3 of 6 runs are stored", "summary", "part-a", "part-b");
        var whole = await Store.ProseAsync("summary", "part-a", "part-b", "part-c");
        Assert.Contains("7 runs on 1 instance", whole, StringComparison.Ordinal);
        Assert.DoesNotContain("partial", whole, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_declared_optimum_is_the_target_of_all_unless_another_disputes_it()
    {
        await AddAsync("says-none", [Ring("r", 108)], Tabu, 2, _ => 12);
        await AddAsync("says-10", [Ring("r", 108, 10)], Greedy, 2, _ => 13);
        await AddAsync("says-11", [Ring("r", 108, 11)], Greedy, 2, _ => 13);
        await AddAsync("says-14", [Ring("r", 108, 14)], Greedy, 2, _ => 13);

        Assert.Equal([10, 10], await ReferencesAsync("says-none", "says-10"));
        Assert.Equal([12, 12], await ReferencesAsync("says-none", "says-10", "says-11"));
        Assert.Equal([11, 11], await ReferencesAsync("says-none", "says-14", "says-11"));
        await AssertSaysAsync("OPTIMA DIFFER for r (10 in says-10, 11 in says-11)", "summary", "says-10", "says-11");
        await AssertSaysAsync("THE DECLARED OPTIMUM IS WRONG for r", "summary", "says-11", "says-14");

        async Task<IEnumerable<double?>> ReferencesAsync(params string[] names) =>
            (await Store.RowsAsync(["summary", .. names])).Select(row => row.Number("reference"));
    }

    [Fact]
    public async Task A_run_that_was_stopped_too_soon_gives_way_to_its_whole_copy()
    {
        await Store.AddAsync(Stopping("soon-a", Ring("r", 109, 40)), (_, _, _) => Run((0, 40)));
        await Store.AddAsync(Stopping("soon-b", Ring("r", 109, 36)), (_, _, _) => Run((0, 36)));

        var row = Assert.Single(await Store.RowsAsync("summary", "soon-a", "soon-b"));
        var text = await Store.ProseAsync("summary", "soon-a", "soon-b");

        Assert.Equal(2, row.Number("successes"));
        await AssertSaysAsync("RUNS ENDED TOO SOON", "summary", "soon-a");
        Assert.DoesNotContain("RUNS ENDED TOO SOON", text, StringComparison.Ordinal);
        Assert.DoesNotContain("disagree", text, StringComparison.Ordinal);
        Assert.Contains("stop their runs at different objectives on r", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Sets_that_ran_on_different_CPUs_are_ranked_by_time_only_on_request()
    {
        PlannedInstance[] ring = [Ring("r", 110)];
        await Store.AddAsync(Plan("cpu-a", ring, [Tabu], 9), (_, _, _) => Run((1, 9)), cpu: "Fast");
        await Store.AddAsync(Plan("cpu-b", ring, [Greedy], 9), (_, _, _) => Run((50, 9)), cpu: "Slow");
        await Store.AddAsync(Plan("cpu-c", ring, [Greedy], 9), (_, _, _) => Run((50, 9)), cpu: "Fast");

        Assert.Equal("seconds", (await Store.RowsAsync("compare", "cpu-a", "cpu-c"))[0].Text("metric"));
        Assert.Equal("error_percent", (await Store.RowsAsync("compare", "cpu-a", "cpu-b"))[0].Text("metric"));
        await AssertSaysAsync("(greedy on Slow; tabu on Fast)", "compare", "cpu-a", "cpu-b", "--metric", "seconds");
        Assert.Contains(
            "The sets ran on different CPUs.",
            await FigureAsync("cpu-a", "cpu-b"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_CPUs_of_runs_that_do_not_count_change_nothing()
    {
        PlannedInstance[] rings = [Ring("p", 112), Ring("q", 113)];
        await Store.AddAsync(Plan("idle-a", rings[..1], [Tabu, Greedy], 9), (_, _, _) => Run((1, 9)), cpu: "Fast");
        await Store.AddAsync(Plan("idle-b", rings, [Greedy], 9), (_, _, _) => Run((50, 9)), cpu: "Slow");

        Assert.Equal(
            "seconds",
            (await Store.RowsAsync("compare", "idle-a", "idle-b", "--instance", "p"))[0].Text("metric")
        );
        await AssertSaysAsync("(greedy on Fast and Slow; tabu on Fast)", "summary", "idle-a", "idle-b");
        await AssertRefusedAsync("no instance and seed of", "compare", "idle-a", "idle-b", "--instance", "q");
    }

    [Fact]
    public async Task A_failed_run_is_unfinished_while_another_sweep_redoes_it()
    {
        PlannedInstance[] ring = [Ring("r", 114)];
        await AddAsync("redo-a", ring, Tabu, 6, _ => null);
        await Store.AddAsync(Plan("redo-b", ring, [Tabu], seeds: 5), (_, _, _) => Run((0, 9)), mostRuns: 2);
        await AddAsync("redo-c", ring, Tabu, 2, _ => 9);

        var row = Assert.Single(await Store.RowsAsync("summary", "redo-a", "redo-b"));

        Assert.Equal((3, 1), (row.Number("runs"), row.Number("failed")));
        await AssertSaysAsync("only 3 of 6 runs are stored", "summary", "redo-a", "redo-b");
        Assert.DoesNotContain(
            "partial",
            await Store.ProseAsync("summary", "redo-a", "redo-c"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task What_is_known_of_a_graph_holds_for_its_unmatched_copies()
    {
        await AddAsync("known-a", [Ring("x", 115, 10)], Tabu, 1, _ => 12);
        await AddAsync("known-b", [Ring("x", 115), Ring("y", 115), Ring("z", 115)], Tabu, 1, _ => 12);
        await AddAsync("known-c", [Ring("x", 115), Ring("y", 115, 11)], Tabu, 1, _ => 12);

        var rows = await Store.RowsAsync("summary", "known-a", "known-b");

        Assert.Equal([10, 10, 10], rows.Select(row => row.Number("reference")));
        await AssertSaysAsync("y (10 in known-a, 11 in known-c)", "summary", "known-a", "known-c");
    }

    [Fact]
    public async Task Copies_of_one_name_match_in_any_number_of_sweeps()
    {
        await AddAsync("three-a", [Ring("x", 116), Ring("y", 116)], Tabu, 1, _ => 10);
        await AddAsync("three-b", [Ring("v", 116), Ring("w", 116)], Tabu, 2, seed => seed == 1 ? 10 : 20);
        await AddAsync("three-c", [Ring("w", 116)], Tabu, 3, _ => 10);

        var rows = await Store.RowsAsync("summary", "three-a", "three-b", "three-c");

        Assert.Equal(["x 2", "y 3"], rows.Select(row => $"{row.Text("instance_group")} {row.Number("runs")}"));
    }

    [Fact]
    public async Task Imported_proofs_stay_marked_and_refuted_ones_are_warned_of()
    {
        await AddAsync("claim-a", [Ring("p", 117), Ring("q", 118), Ring("r", 119)], Tabu, 1, _ => 12);
        PlannedInstance[] claimed = [Ring("p", 117), Ring("q", 118), WithVertexNames(Ring("r", 119))];
        await AddAsync("claim-b", claimed, Greedy, 1, _ => 20);
        await ChangeAsync(
            $"""
            UPDATE sweep_instances SET imported_bound = 11 + 2 * position, imported_bound_is_tight = TRUE
            WHERE sweep_id = (SELECT id FROM sweeps WHERE name = 'claim-b')
            RETURNING sweep_id
            """
        );

        await AssertSaysAsync("rests on an imported proof for p;", "summary", "claim-a", "claim-b");
        await AssertSaysAsync("PROOF WAS WRONG for q: its file claimed 13", "summary", "claim-a", "claim-b");
        await AssertSaysAsync("PROOF WAS WRONG for r: its file claimed 15", "summary", "claim-a", "claim-b");
    }

    [Fact]
    public async Task A_tuning_among_the_sweeps_is_warned_of_in_text_and_figures()
    {
        await AddAsync("raced", [Ring("r", 120)], Tabu, 2, _ => 12);
        await AddAsync("unraced", [Ring("r", 120)], Greedy, 2, _ => 12);
        var race = new RaceRecord
        {
            Metric = "error",
            Basis = [],
            Instances = ["r"],
            Spaces = [],
        };
        await ChangeAsync(
            $"""
            INSERT INTO tunings (sweep_id, race, stamp, state)
            SELECT id, {race.ToJson()}, 1, 'finished' FROM sweeps WHERE name = 'raced'
            RETURNING sweep_id
            """
        );

        await AssertSaysAsync("The sets of raced were raced", "summary", "raced", "unraced");
        Assert.Contains("Some sets were raced", await FigureAsync("raced", "unraced"), StringComparison.Ordinal);
        var others = await Store.ProseAsync("summary", "raced", "unraced", "--solver", "greedy");
        Assert.DoesNotContain("were raced", others, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Sweeps_that_do_not_compare_are_refused_with_the_reason()
    {
        await Store.AddAsync(Stopping("stops", Ring("r", 111)), (_, _, _) => Run((0, 9)));

        await AssertRefusedAsync(
            "five is on the central problem, and regret on the regret",
            "summary",
            "five",
            "regret"
        );
        await AssertRefusedAsync("stops has stop-at-optimum and five does not", "report", "five", "stops");
        await AssertRefusedAsync("no sweep named 'fiev'", "compare", "real", "fiev");
    }

    [Fact]
    public async Task A_repeated_name_is_one_sweep() =>
        Assert.Equal(
            await Store.TextAsync("summary", "awkward"),
            await Store.TextAsync("summary", "awkward", "awkward")
        );

    [Fact]
    public async Task A_mistyped_flag_is_not_taken_for_a_name()
    {
        var outcome = await sweeps.Workspace.RunAsync("summary", "five", "--formt", "csv");

        Assert.Contains(
            "Unrecognized command or argument '--formt'",
            outcome.Expect(2).Errors,
            StringComparison.Ordinal
        );
    }

    private static SweepPlan Stopping(string name, PlannedInstance instance) =>
        Plan(name, [instance], [Tabu], seeds: 2) with
        {
            StopAtOptimum = true,
        };

    private static PlannedInstance WithVertexNames(PlannedInstance planned)
    {
        var graph = planned.Instance.Graph;
        string[] names = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => $"v{vertex}")];
        return planned with { Instance = new Instance(graph, null, names), Attributes = """{"file":"r.gml"}""" };
    }

    /// <param name="objective">By seed; null for a run that fails.</param>
    private Task AddAsync(
        string name,
        PlannedInstance[] instances,
        SolverSetting setting,
        int seeds,
        Func<long, long?> objective
    ) =>
        Store.AddAsync(Plan(name, instances, [setting], seeds), (_, _, seed) =>
            objective(seed) is { } value ? Run((1, value)) : null
        );

    private async Task ChangeAsync(FormattableString sql)
    {
        using var database = await Store.OpenAsync();
        var changed = await database.WriteAsync(session => session.ListAsync(sql, row => row.GetInt32(0)), default);
        Assert.NotEmpty(changed);
    }

    private async Task<string> FigureAsync(params string[] names)
    {
        var folder = sweeps.Workspace.PathOf(Path.GetRandomFileName());
        await Store.TextAsync(["report", .. names, "--figures", folder]);
        return await File.ReadAllTextAsync(Path.Combine(folder, "time-to-target.svg"));
    }

    private async Task AssertSaysAsync(string expected, params string[] arguments) =>
        Assert.Contains(expected, await Store.ProseAsync(arguments), StringComparison.Ordinal);

    private async Task AssertRefusedAsync(string reason, params string[] arguments)
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() => Store.TextAsync(arguments));
        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
    }
}
