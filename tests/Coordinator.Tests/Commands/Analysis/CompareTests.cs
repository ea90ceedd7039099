using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Planning.Plans;
using static CstGrid.Coordinator.Tests.Commands.Analysis.Plans;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

[Collection(nameof(StoredSweeps))]
public sealed class CompareTests(StoredSweeps sweeps)
{
    private static readonly int[][] Excess =
    [
        [0, 1, 0, 2, 0, 0, 1, 0, 3, 0, 0, 1],
        [1, 0, 0, 3, 2, 0, 0, 1, 3, 4, 0, 2],
        [3, 3, 2, 5, 2, 6, 1, 4, 7, 5, 2, 3],
    ];

    // In R, with the rows of Excess as a, b and c: friedman.test(cbind(a, b, c)).
    // The p-values count sign patterns, by SciPy's permutation_test as in RankTestTests.
    [Theory]
    [InlineData("sqlite")]
    public async Task Seeds_are_averaged_within_an_instance_and_the_tests_match_R(string kind)
    {
        var instances = Enumerable.Range(1, 12).Select(copy => Hard(14, copy)).ToList();
        await sweeps[kind]
            .AddAsync(Plan("three", instances, Tenures(3), seeds: 3), (instance, setting, seed) =>
                Run((0, 7 + (seed == 2 ? Excess[setting.ValueOf("add-tenure")][instances.IndexOf(instance)] : 0)))
            );

        var rows = await sweeps[kind].RowsAsync("compare", "three");

        Assert.Equal(["first", "level", "worse"], rows.Select(row => row.Text("verdict")));
        Assert.Equal(12, rows[0].Number("observations"));
        Assert.Equal(0.000120506179545943, rows[0].Number("friedman_p").Value, 12);
        Assert.Equal((0.1796875, 0.0009765625), (rows[1].Number("wilcoxon_p"), rows[2].Number("wilcoxon_p")));
        Assert.Equal((2 * 0.1796875, 3 * 0.0009765625), (rows[1].Number("holm_p"), rows[2].Number("holm_p")));
        Assert.EndsWith(
            "By rank in error, add-tenure=0 ranks first; add-tenure=1 cannot be told apart from it, "
                + "and add-tenure=2 is significantly worse.",
            await sweeps[kind].ProseAsync("compare", "three")
        );
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Seeds_are_averaged_within_an_instance_and_the_tests_match_R_on_PostgreSQL() =>
        Seeds_are_averaged_within_an_instance_and_the_tests_match_R("postgres");

    [Fact]
    public async Task Equal_errors_are_ranked_by_time_and_one_instance_limits_the_claim()
    {
        await sweeps.Sqlite.AddAsync(Plan("speeds", [Hard(16)], Tenures(2), seeds: 8), (_, setting, seed) =>
            Run((50 + seed - (20 * setting.ValueOf("add-tenure")), 8))
        );

        Assert.EndsWith(
            "By rank in time to the optimum on this instance, add-tenure=1 is best, "
                + "and add-tenure=0 is significantly worse.",
            await sweeps.Sqlite.ProseAsync("compare", "speeds")
        );
        Assert.Contains(
            "no parameter set is clearly best",
            await sweeps.Sqlite.ProseAsync("compare", "speeds", "--metric", "error")
        );
        Assert.Contains(
            "So few observations cannot show any difference",
            await sweeps.Sqlite.ProseAsync("compare", "speeds", "--unit", "instance")
        );
    }

    [Theory]
    [InlineData("error")]
    [InlineData("seconds")]
    public async Task Failing_or_giving_up_early_never_wins(string metric)
    {
        await sweeps.Sqlite.AddAsync(Plan("quitters", [Hard(18)], Tenures(3), seeds: 10), (_, setting, _) =>
            setting.ValueOf("add-tenure") switch
            {
                0 => null,
                1 => Run((0, 12)) with { Seconds = 1e-6 },
                _ => Run((99, 9)),
            }
        );

        Assert.Contains(
            "add-tenure=2 is best, and every other parameter set is significantly worse",
            await sweeps.Sqlite.ProseAsync("compare", "quitters", "--metric", metric)
        );
    }

    [Fact]
    public async Task Leader_by_rank_that_loses_on_margins_is_not_called_best()
    {
        await sweeps.Sqlite.AddAsync(Plan("margins", [Hard(22)], Tenures(2), seeds: 200), (_, setting, seed) =>
            Run((0, 11 + (setting.ValueOf("add-tenure") == 0 ? (seed <= 105 ? 0 : 9) : 1)))
        );

        Assert.Equal(
            ["first", "mixed"],
            (await sweeps.Sqlite.RowsAsync("compare", "margins")).Select(row => row.Text("verdict"))
        );
        Assert.Contains(
            "add-tenure=0 ranks first, but head to head it is significantly worse than add-tenure=1.",
            await sweeps.Sqlite.ProseAsync("compare", "margins")
        );
    }

    [Fact]
    public async Task Only_shared_runs_are_compared_and_the_rest_are_counted()
    {
        var text = await sweeps.Sqlite.ProseAsync("compare", "awkward");

        Assert.Contains("21 observations", text);
        Assert.Contains("Left out: 2 runs", text);
        Assert.Contains("DECLARED OPTIMUM IS WRONG", text);
        Assert.Contains("on these 4 instances so far", text);
    }

    [Theory]
    [InlineData("sqlite")]
    public async Task A_graph_stored_in_several_ways_is_one_observation(string kind)
    {
        var ring = Ring("ring", 50);
        var graph = ring.Instance.Graph;
        var reversed = new Instance(new Graph(50, graph.To.Reverse(), graph.From.Reverse()));
        var named = new Instance(graph, vertexNames: [.. Enumerable.Range(0, 50).Select(vertex => $"town {vertex}")]);
        PlannedInstance[] instances =
        [
            ring,
            Ring("copy", 50),
            Ring("reversed", 50) with
            {
                Instance = reversed,
            },
            Ring("named", 50) with
            {
                Instance = named,
            },
        ];
        await sweeps[kind]
            .AddAsync(Plan("copies", instances, Tenures(2), seeds: 2), (_, setting, _) =>
                Run((0, 5 + setting.ValueOf("add-tenure")))
            );

        var rows = await sweeps[kind].RowsAsync("compare", "copies");

        Assert.Equal((2, "level"), (rows[1].Number("observations"), rows[1].Text("verdict")));
        foreach (var command in new[] { "summary", "compare", "report" })
        {
            Assert.Contains("ring, copy and 2 more are one graph", await sweeps[kind].ProseAsync(command, "copies"));
        }
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task A_graph_stored_in_several_ways_is_one_observation_on_PostgreSQL() =>
        A_graph_stored_in_several_ways_is_one_observation("postgres");

    [Fact]
    public async Task Sets_with_no_run_in_common_are_refused()
    {
        await sweeps.Sqlite.AddAsync(
            Plan("apart", [Hard(10), Hard(12)], Tenures(2), seeds: 2, (instance, setting, _) => instance == setting),
            Solve
        );

        Assert.Contains(
            "run by every parameter set",
            (await Assert.ThrowsAsync<InputException>(() => sweeps.Sqlite.TextAsync("compare", "apart"))).Message
        );
        Assert.Contains("cannot be ranked", await sweeps.Sqlite.ProseAsync("report", "apart"));
    }

    private static IEnumerable<Core.Solving.SolverSetting> Tenures(int count) =>
        Enumerable.Range(0, count).Select(tenure => Setting($"tabu add-tenure={tenure}"));
}
