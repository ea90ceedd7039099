using System.Xml.Linq;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Analysis.Summaries;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Storage.Results;
using CstGrid.Support;
using static CstGrid.Coordinator.Tests.Commands.Analysis.Plans;
using static CstGrid.Coordinator.Tests.Commands.Analysis.RevisedSweeps;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

[Collection(nameof(StoredSweeps))]
public sealed class RevisionTests(StoredSweeps sweeps)
{
    [Theory]
    [InlineData("sqlite")]
    public async Task Each_revision_has_its_own_rows_in_every_export(string kind)
    {
        var store = sweeps[kind];

        var summary = await store.RowsAsync("summary", "revised", "--instance", "hard-20-1");
        var compared = await store.RowsAsync("compare", "revised");
        var results = await store.RowsAsync("results", "revised");
        var view = await store.RowsAsync(
            "sql",
            "SELECT solver_revision FROM sweep_summary WHERE sweep = 'revised' "
                + "AND instance_group = 'hard-20' ORDER BY best"
        );

        Assert.Equal([Old, Old, New, New, null], summary.Select(row => row.Text("solver_revision")));
        Assert.Equal([12, 13, 10, 11, 16], summary.Select(row => row.Number("best")));
        Assert.Equal([New, New, Old, Old, null], compared.Select(row => row.Text("solver_revision")));
        Assert.Equal([New, New, Old, Old, null], view.Select(row => row.Text("solver_revision")));
        Assert.Equal(32, results.Count(row => row.Text("solver_revision") == Old));
        Assert.All([summary[0], compared[0], results[0]], row =>
            Assert.Equal("solver_revision", row.EnumerateObject().Last().Name)
        );
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Each_revision_has_its_own_rows_in_every_export_on_PostgreSQL() =>
        Each_revision_has_its_own_rows_in_every_export("postgres");

    [Theory]
    [InlineData("solver", 3)]
    [InlineData("revision", 3)]
    [InlineData("vertices", 6)]
    [InlineData("cooling", 5)]
    public async Task No_grouping_pools_two_revisions(string by, int rowCount)
    {
        var rows = await sweeps.Sqlite.RowsAsync("summary", "revised", "--by", by);

        Assert.Equal(rowCount, rows.Length);
        Assert.Equal(32, rows.Where(row => row.Text("solver_revision") == New).Sum(row => row.Number("runs")));
    }

    [Fact]
    public async Task A_label_shows_the_revision_only_where_it_tells_sets_apart()
    {
        var both = await sweeps.Sqlite.ProseAsync("compare", "revised");
        var one = await sweeps.Sqlite.ProseAsync("compare", "revised", "--solver", $"anneal@{Old},random");

        Assert.Contains($"anneal@{New} cooling=geometric is best", both);
        Assert.Contains($"From the oldest, they are {Old} and {New}.", both);
        Assert.Contains("3 parameter sets", one);
        Assert.Contains("anneal cooling=geometric is best", one);
    }

    [Fact]
    public async Task A_filter_chooses_revisions_and_hints_at_a_mistyped_one()
    {
        var rows = await sweeps.Sqlite.RowsAsync("compare", "revised", "--where", $"solver-revision={Old},-");
        var failure = await Assert.ThrowsAsync<InputException>(() =>
            sweeps.Sqlite.InvokeAsync("summary", "revised", "--where", $"revision={Old[..^1]}")
        );

        Assert.Equal([Old, Old, null], rows.Select(row => row.Text("solver_revision")));
        Assert.EndsWith($"did you mean '{Old}'?", failure.Message);
    }

    [Fact]
    public async Task Each_revision_has_its_own_parameter_figures_and_lines()
    {
        var folder = sweeps.Workspace.PathOf("figures-revised");

        await sweeps.Sqlite.TextAsync("report", "revised", "--figures", folder);

        Assert.All([Old, New], revision =>
        {
            Assert.Contains($"by cooling, solver anneal@{revision}", Figure($"error-by-parameters-anneal-{revision}"));
            Assert.Contains($"anneal@{revision} cooling=linear", Figure("error-by-iteration"));
        });

        string Figure(string name) => XElement.Load(Path.Combine(folder, name + ".svg")).Value;
    }

    [Fact]
    public async Task The_best_tree_names_its_revision()
    {
        foreach (var (revision, solver) in new[] { (Old, "random"), (New, "tabu") })
        {
            var outside = SolverSetting.Parse(new ChoosingSolver("trees", revision));
            var plan = Plan("trees", [Hard(34, copy: 77)], [outside], seeds: 1);
            await sweeps.Sqlite.AddAsync(plan, (instance, _, seed) => Solve(instance, Setting(solver), seed));
        }

        var best = await ReadAsync("trees", Solvers, [], BestTree.FindAsync);
        var ofOld = await ReadAsync("trees", Solvers, [("revision", Old)], BestTree.FindAsync);

        Assert.Contains($"found by trees@{New} ", best.Description);
        Assert.Contains($"found by trees@{Old} ", ofOld.Description);
    }

    [Fact]
    public async Task A_newer_manifest_does_not_change_how_stored_rows_read()
    {
        var newer = new ChoosingSolver("timed", "later", ChoosingSolver.Number("mode", ParameterKind.Duration));

        var summary = await ReadAsync("choices", new SolverCatalog(newer), [("solver", "timed")], selection =>
            Summary.OfAsync(selection, Target.Parse(null), ["mode"])
        );

        Assert.Equal(["0.5", "1", "2", "10"], summary.ToDisplay([]).Rows.Select(row => row[0]));
        Assert.Equal($"timed@{New} time-limit=60s", summary.Constants);
    }

    [Theory]
    [InlineData("steady", 0, 1)]
    [InlineData("noisy", 1, 20)]
    public async Task Seeds_of_an_outside_program_count_only_if_they_change_its_result(
        string name,
        int noise,
        int observations
    )
    {
        // A name of ours says nothing about an outside program.
        SolverSetting[] settings =
        [
            .. new[] { Old, New }.Select(revision => SolverSetting.Parse(new ChoosingSolver("midpoint", revision))),
        ];
        foreach (var (excess, setting) in settings.Index())
        {
            var plan = Plan(name, [Hard(20)], [setting], seeds: 20);
            await sweeps.Sqlite.AddAsync(plan, (_, _, seed) => Run((0, 11 + excess + (noise * seed % 3))));
        }

        var rows = await sweeps.Sqlite.RowsAsync("compare", name);

        Assert.Equal(observations, rows[1].Number("observations"));
        Assert.Equal(observations == 1 ? "level" : "worse", rows[1].Text("verdict"));
    }

    [Fact]
    public async Task A_program_that_fails_on_some_seeds_is_not_taken_to_ignore_them()
    {
        var steady = SolverSetting.Parse(new ChoosingSolver("steady", Old));
        var crashing = SolverSetting.Parse(new ChoosingSolver("crashing", Old));
        var plan = Plan("crashes", [Hard(20)], [steady, crashing], seeds: 20);
        await sweeps.Sqlite.AddAsync(plan, (_, setting, seed) =>
            setting == crashing && seed % 2 == 0 ? null : Run((0, 11))
        );

        var rows = await sweeps.Sqlite.RowsAsync("compare", "crashes", "--metric", "error");

        Assert.Equal(("crashing", "worse"), (rows[1].Text("solver"), rows[1].Text("verdict")));
    }

    [Fact]
    public async Task A_program_that_reports_no_iterations_does_not_win_by_them()
    {
        var silent = SolverSetting.Parse(new ChoosingSolver("silent", Old));
        var plan = Plan("uncounted", [Hard(20)], [silent, Setting("tabu")], seeds: 3);
        await sweeps.Sqlite.AddAsync(plan, (_, setting, _) =>
            setting == silent ? Run((0, 10)) with { Iterations = 0 } : Run((9, 10))
        );

        var failure = await Assert.ThrowsAsync<InputException>(() =>
            sweeps.Sqlite.InvokeAsync("compare", "uncounted", "--metric", "iterations")
        );
        var summary = await sweeps.Sqlite.ProseAsync("summary", "uncounted", "--columns", "ert_iterations");

        Assert.StartsWith($"no iterations were reported by silent@{Old},", failure.Message);
        Assert.Contains($"No iterations were reported by silent@{Old}", summary);
    }

    private async Task<T> ReadAsync<T>(
        string sweep,
        SolverCatalog solvers,
        (string, string)[] conditions,
        Func<Selection, Task<T>> work
    )
    {
        using var database = await sweeps.Sqlite.OpenAsync();
        return await SweepSnapshot.ReadAsync(
            database,
            sweep,
            snapshot => work(Selection.Of(snapshot, solvers, conditions)),
            default
        );
    }
}
