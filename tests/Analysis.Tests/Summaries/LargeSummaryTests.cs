using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Reports;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tests.Sweeps;
using CstGrid.Core;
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
    public void A_row_describes_just_the_instances_that_its_set_has_run()
    {
        var instances = Enumerable.Range(0, 11).Select(id => Proven(id) with { Vertices = 10 + id });

        // Set a has every instance, b the odd ones, and c the last alone.
        var brief = new MadeSweep(instances, "a", "b", "c").Tally(3, (instance, set, seed) =>
            set == 0 || (set == 1 && instance % 2 == 1 && seed > 0) || (set == 2 && instance == 10)
                ? new MadeRun(Excess: 0)
                : MadeRun.Unfinished
        );

        Assert.Equal([11, 5, 1], brief.Groups.Select(group => group.Instances.Count));
        Assert.Equal([15, 15, 20], brief.Groups.Select(group => group.Instances.Vertices.Value));
        Assert.Equal([false, false, true], brief.Groups.Select(group => group.Instances.Vertices.IsUniform));
        Assert.False(brief.Judged.IsBalanced);
    }

    [Fact]
    public void Runs_that_other_sets_lack_take_no_more_memory_than_a_bit_each()
    {
        const int Side = 300;
        var sweep = new MadeSweep(Graphs(Side), Enumerable.Range(0, Side).Select(set => $"s{set}"));
        var judged = sweep.Judge(0, Run);
        var census = new RunCensus(judged.Sweep);
        var partition = new RunPartition(judged.Sweep, [judged.Dimensions.AllParameters]);
        var before = GC.GetAllocatedBytesForCurrentThread();

        for (var cell = 0; cell < Side * Side; cell += 1 + (cell % 7 / 6))
        {
            var run = new JudgedRun { Instance = cell / Side, Setting = cell % Side };
            census.Add(run, workerId: 0);
            partition.Add(run);
        }

        var rows = 600 * Side;
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, rows + (Side * Side / 8));
    }

    [Fact]
    public void Only_charts_keep_quantiles()
    {
        var judged = Sweep.Judge(20, Run);
        var forCharts = new Grouping(judged) { IsForCharts = true };

        Assert.Empty(new Grouping(judged).Split(judged.Dimensions.AllParameters)[0].Seconds.Quantiles);
        Assert.Empty(forCharts.Split(judged.Dimensions.Instance)[0].Seconds.Quantiles);
        Assert.NotEmpty(forCharts.Split(judged.Dimensions.AllParameters)[0].Seconds.Quantiles);
    }

    [Fact]
    public void A_report_counts_the_rows_and_quantiles_of_its_charts_in_its_need()
    {
        const long Runs = 1_000_000;
        var sizes = Enumerable.Range(0, 100).Select(id => Proven(id) with { Vertices = 10 + id });
        var judged = new MadeSweep(sizes, Enumerable.Range(0, 200).Select(set => $"s{set}")).Judge(0, Run);
        var need = Report.NeedOf(judged.Sweep with { StoredRuns = Runs }, judged.Dimensions);

        var refusal = Assert.Throws<InputException>(() => new MemoryAllowance("s", Runs, need, () => 40_000_000));

        // 20 MB for the runs, 24.24 for the rows, 0.64 for the quantiles and 0.84 for the curves of errors.
        Assert.Contains("in up to 20,200 rows, needs about 46 MB", refusal.Message);
    }

    [Fact]
    public void A_report_counts_rows_once_when_each_group_is_one_size()
    {
        var sizes = Enumerable.Range(0, 10).Select(id => Proven(id) with { Vertices = 10 + id, Group = $"g{id}" });
        var judged = new MadeSweep(sizes, ["a", "b"]).Judge(0, Run);

        Assert.Equal(2 + 20, Report.NeedOf(judged.Sweep, judged.Dimensions).Rows.Sum());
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
