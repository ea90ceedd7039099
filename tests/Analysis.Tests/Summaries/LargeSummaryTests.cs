using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tests.Sweeps;
using static CstGrid.Analysis.Tests.Sweeps.MadeSweep;

namespace CstGrid.Analysis.Tests.Summaries;

/// <summary>What a summary does to save memory changes no figure.</summary>
public sealed class LargeSummaryTests
{
    private static readonly MadeSweep Sweep = new([.. Graphs(2, copies: 2), Unproven(4, bound: 80)], "a", "b", "c");

    [Fact]
    public void The_closing_table_holds_no_runs_and_reads_like_the_summary()
    {
        var judged = Sweep.Judge(20, Run);
        var held = new Summary(judged, judged.Dimensions.AllParameters);

        var brief = Sweep.Tally(20, Run);

        Assert.Equal(held.ToDisplay(held.Overview).Rows, brief.ToDisplay(brief.Overview).Rows);
        Assert.Equal(held.Notes(held.Overview), brief.Notes(brief.Overview));
        Assert.Throws<InvalidOperationException>(() => brief.Groups[0].MedianSeconds);
    }

    [Fact]
    public void Every_figure_that_is_said_to_be_tallied_needs_no_runs()
    {
        var judged = Sweep.Judge(20, Run);
        var held = new Summary(judged, judged.Dimensions.AllParameters);
        Measure[] tallied = [.. Measures.All.Where(measure => measure.IsTallied)];

        var brief = Sweep.Tally(20, Run);

        Assert.Equal(held.Groups.SelectMany(Values), brief.Groups.SelectMany(Values));
        Assert.Equal(held.NotesOnExport(tallied), brief.NotesOnExport(tallied));
        Assert.All(Measures.Parse("runs,successes,mean_gap,mean_seconds"), advised =>
            Assert.Contains(advised, tallied)
        );

        IEnumerable<double> Values(RunGroup group) => tallied.Select(measure => measure.Value(group));
    }

    [Fact]
    public void The_first_rows_alone_have_the_figures_that_they_have_among_all()
    {
        var judged = Sweep.Judge(20, Run);
        var summary = new Summary(judged, judged.Dimensions.Instance, judged.Dimensions.AllParameters);

        var first = summary.ToDisplay(Measures.Reliability, mostRows: 4);

        Assert.Equal(summary.ToDisplay(Measures.Reliability).Rows.Take(4), first.Rows);
    }

    [Fact]
    public void Medians_of_packed_runs_are_exact()
    {
        const int Seeds = 3000;
        var judged = new MadeSweep(Graphs(1), "a", "b").Judge(Seeds, (_, set, seed) =>
            new MadeRun(Excess: seed % 3 == 0 ? 2 : 0, Iterations: set + (seed * 7L % Seeds))
        );

        var groups = new Summary(judged).Groups;

        // The iterations take each value below 3000 once, and the misses are those that 3 divides.
        Assert.Equal(1.4995, groups[0].MedianSeconds, 12);
        Assert.Equal(1.5005, groups[1].MedianSeconds, 12);
        Assert.Equal((2249 + 2251) / 2.0, groups[0].Iterations.Median);
        Assert.Equal(Optimum, groups[0].MedianObjective);
    }

    private static MadeRun Run(int instance, int set, int seed) =>
        ((instance + (2 * set) + seed) % 11) switch
        {
            0 => MadeRun.Failed,
            1 => new MadeRun(Excess: null),
            2 when set == 1 => MadeRun.Unfinished,
            var turn => new MadeRun(Excess: turn % 3, Iterations: 7 + (turn * seed)),
        };
}
