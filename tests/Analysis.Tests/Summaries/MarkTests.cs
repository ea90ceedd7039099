using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tests.Sweeps;
using static CstGrid.Analysis.Tests.Sweeps.MadeSweep;

namespace CstGrid.Analysis.Tests.Summaries;

public sealed class MarkTests
{
    private static readonly MadeSweep OneSet = new(Graphs(1), "a");

    [Fact]
    public void Mean_time_to_the_optimum_is_marked_when_every_run_reached_an_easier_target()
    {
        var summary = new Summary(OneSet.Judge(4, (_, _, seed) => new MadeRun(seed), target: "5%"));

        Assert.Equal(["*10.0 ms", "10.0 ms"], Cells(summary, "mean_seconds_to_optimum,mean_seconds_to_target"));
        Assert.Contains(
            "* The mean time to the optimum covers only the 1 run of 4 that reached a known optimum.",
            summary.Notes(Measures.Parse("mean_seconds_to_optimum"))
        );
    }

    [Fact]
    public void Mean_time_to_the_optimum_is_not_marked_when_every_run_missed_only_a_harder_target()
    {
        var summary = new Summary(OneSet.Judge(4, (_, _, _) => new MadeRun(0), target: "99"));

        Assert.Equal(["10.0 ms"], Cells(summary, "mean_seconds_to_optimum"));
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "mean_seconds ert_seconds ert_iterations median_seconds mean_iterations")]
    public void Every_figure_that_leaves_a_run_out_is_marked(bool fails, string times)
    {
        const string Always =
            "mean median worst mean_error_percent mean_gap mean_error_percent_to_bound mean_gap_to_bound "
            + "mean_seconds_to_optimum mean_seconds_to_target mean_iterations_to_target";
        var sweep = OneSet.Judge(3, (_, _, seed) => seed == 0 ? new MadeRun(null, Fails: fails) : new MadeRun(0));
        var summary = new Summary(sweep);

        var marked = Measures.All.Where(measure => measure.Show(summary.Groups[0]).StartsWith('*'));

        Assert.Equal($"{Always} {times}".Trim().Split(' ').Order(), marked.Select(measure => measure.Name).Order());
        Assert.Equal(fails ? 3 : 2, summary.Notes(Measures.All).Count(note => note.StartsWith('*')));
        Assert.DoesNotContain(summary.NotesOnExport([]), note => note.Contains('*'));
    }

    [Fact]
    public void A_best_known_value_has_its_bound_beside_it_and_gives_only_a_least_error()
    {
        var summary = new Summary(new MadeSweep([Unproven(0, bound: 80)], "a").Judge(2, (_, _, _) => new MadeRun(0)));

        var table = summary.ToDisplay(summary.Overview);

        var cells = table.Columns.Select(column => column.OneLineHeading).Zip(table.Rows[0]).ToDictionary();
        Assert.Equal(("100", "80", "≥0%"), (cells["best known"], cells["lower bound"], cells["mean error"]));
        Assert.Contains(@"$\geq$0\%", table.ToLatex());
        Assert.Contains(summary.Notes(summary.Overview), note => note.StartsWith('≥'));
    }

    [Fact]
    public void Pooled_rows_show_the_error_to_the_bound()
    {
        var instances = new[] { Unproven(0, bound: 80), Proven(1) with { Group = "other" } };
        var sweep = new MadeSweep(instances, "a").Judge(2, (_, _, _) => new MadeRun(0));
        var summary = new Summary(sweep, sweep.Dimensions.AllParameters);

        Assert.Contains(Measures.Find("mean_error_percent_to_bound"), summary.Overview);
        Assert.Equal(
            ["≥0%", "12.5%", "~90.00"],
            Cells(summary, "mean_error_percent,mean_error_percent_to_bound,lower_bound")
        );
    }

    [Fact]
    public void An_export_ends_with_the_bound_and_the_revision()
    {
        var summary = new Summary(new MadeSweep([Unproven(0, bound: 80)], "a").Judge(2, (_, _, _) => new MadeRun(0)));

        var table = summary.ToTable([]);

        Assert.Equal(
            ["partial", "reference", "lower_bound"],
            table.Columns.TakeLast(8).Take(3).Select(column => column.Name)
        );
        Assert.Equal([100.0, 80.0, 25.0, 20.0, 0L, 2L, null], table.Rows.Single().TakeLast(7));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void Sets_that_ran_different_instances_are_not_left_to_look_comparable(int skippedInstances, bool warns)
    {
        // The second set has fewer seeds too, which alone changes no mix.
        var sweep = new MadeSweep(Graphs(3), "a", "b").Judge(4, (instance, set, seed) =>
            set == 1 && (seed > 0 || instance < skippedInstances) ? null : new MadeRun(0)
        );
        var summary = new Summary(sweep);

        Assert.Equal(warns, summary.Notes(summary.Overview).Any(note => note.Contains("same mix of instances")));
    }

    [Fact]
    public void Copies_of_a_graph_and_sets_with_one_seed_narrow_no_interval()
    {
        const string Intervals = "success_rate_low,success_rate_high,ert_iterations_low,ert_iterations_high,trials";
        var alone = new Summary(OneSet.Judge(20, Run));
        var copies = new Summary(new MadeSweep(Graphs(1, copies: 10), "a").Judge(20, Run));
        var twoSets = new MadeSweep(Graphs(1), "a", "b").Judge(20, Run);
        var different = new Summary(new MadeSweep(Graphs(10), "a").Judge(20, Run));

        Assert.Equal(Cells(alone, Intervals), Cells(copies, Intervals));
        Assert.Equal(Cells(alone, Intervals), Cells(new Summary(twoSets, twoSets.Dimensions.Group), Intervals));
        Assert.Equal(["200", "200"], Cells(different, "runs,trials"));
        Assert.Equal(["200", "20"], Cells(copies, "runs,trials"));

        static MadeRun Run(int instance, int set, int seed) => new(seed % 4 == 0 ? 1 : 0, Iterations: 10 + seed);
    }

    private static string[] Cells(Summary summary, string figures) =>
        [.. Measures.Parse(figures).Select(measure => measure.Show(summary.Groups[0]))];
}
