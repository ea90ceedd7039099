using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tests.Sweeps;
using static CstGrid.Analysis.Tests.Sweeps.MadeSweep;

namespace CstGrid.Analysis.Tests.Comparisons;

/// <summary>Each sentence of a comparison, against runs for which another would be false.</summary>
public sealed class FindingTests
{
    [Fact]
    public void Ten_names_of_one_graph_are_one_observation()
    {
        var sweep = new MadeSweep(Graphs(1, copies: 10), "a", "b").Judge(1, (_, set, _) => new MadeRun(set));

        var comparison = Compare(sweep);

        Assert.Equal((1, SampleUnit.Run), (comparison.Observations, comparison.Unit));
        Assert.Equal(1, comparison.Standings[1].HolmP);
        Assert.Contains("on this instance, no parameter set is clearly best", comparison.Finding());
        Assert.Contains("g0, g1 and 8 more are one graph", Words(comparison));
        Assert.Equal(1, Compare(sweep, unit: SampleUnit.Instance).Observations);
    }

    [Fact]
    public void A_graph_weighs_the_same_in_the_mean_however_many_names_it_has()
    {
        var instances = Graphs(1, copies: 3).Append(Proven(3));
        var sweep = new MadeSweep(instances, "a", "b").Judge(1, (instance, _, _) => new MadeRun(instance < 3 ? 4 : 0));

        Assert.Equal(2, Compare(sweep, Metric.Error).Standings[0].Score, 12);
    }

    [Fact]
    public void The_first_by_rank_is_not_called_best_when_another_has_the_lower_mean()
    {
        var sweep = new MadeSweep(Graphs(50), "a", "b").Judge(1, (instance, set, _) =>
            new MadeRun(set == 1 ? 2 : LargeOnFive(instance))
        );

        var comparison = Compare(sweep);

        Assert.Equal("made: 2 parameter sets by their mean rank in error", comparison.Heading());
        Assert.Equal(
            "By rank in error, a ranks first, and b is significantly worse in the rank test. "
                + "Rank and mean disagree: b has the lower mean error, 2.00% against 4.00%.",
            comparison.Finding()
        );
        Assert.Contains("The order by mean error differs.", Words(comparison));

        static long LargeOnFive(int instance) => instance < 5 ? 40 : 0;
    }

    [Fact]
    public void Where_rank_and_mean_agree_nothing_says_otherwise()
    {
        var comparison = Compare(new MadeSweep(Graphs(10), "a", "b").Judge(1, (_, set, _) => new MadeRun(set)));

        Assert.Equal("By rank in error, a is best, and b is significantly worse.", comparison.Finding());
        Assert.DoesNotContain("differs", Words(comparison));
        Assert.Contains("Wilcoxon's test alone decides", Words(comparison));
    }

    [Theory]
    [InlineData(0, false, "By rank in error, a is best")]
    [InlineData(1, false, "By rank in error so far, a is best")]
    [InlineData(0, true, "By rank in error so far, a is best")]
    public void A_finding_holds_only_so_far_while_attempts_or_runs_are_to_come(
        int attempts,
        bool lacksRun,
        string start
    )
    {
        var made = new MadeSweep(Graphs(12), "a", "b") { PendingAttempts = attempts };
        var sweep = made.Judge(1, (graph, set, _) =>
            lacksRun && (graph, set) == (0, 1) ? MadeRun.Unfinished : new MadeRun(set)
        );

        var comparison = Compare(sweep);

        Assert.StartsWith(start, comparison.Finding());
        Assert.Equal(lacksRun, comparison.Heading().EndsWith("(partial)", StringComparison.Ordinal));
    }

    [Fact]
    public void Sets_that_always_tie_have_no_leader()
    {
        var comparison = Compare(new MadeSweep(Graphs(10), "a", "b").Judge(1, (_, _, _) => new MadeRun(0)));

        Assert.EndsWith("no parameter set is clearly best: they tie in every observation.", comparison.Finding());
        Assert.Contains("Errors cannot tell the best sets apart, so time decides", Words(comparison));
    }

    [Fact]
    public void Equal_mean_ranks_are_joint_first()
    {
        var sweep = new MadeSweep(Graphs(10), "a", "b").Judge(1, (graph, set, _) => new MadeRun((graph + set) % 2));

        Assert.EndsWith("a ranks joint first, but b cannot be told apart from it.", Compare(sweep).Finding());
    }

    [Fact]
    public void A_small_p_that_Friedmans_test_overrules_is_explained()
    {
        // On 16 of 40 graphs the order is reversed, but by less.
        var sweep = new MadeSweep(Graphs(40), "a", "b", "c").Judge(1, (graph, set, _) =>
            new MadeRun(graph < 24 ? 5 * set : 2 - set)
        );

        var comparison = Compare(sweep);

        Assert.All(comparison.Standings.Skip(1), standing => Assert.True(standing.HolmP < 0.05));
        Assert.Contains("Level despite a small p: b and c. Friedman's test finds no difference", Words(comparison));
    }

    [Theory]
    [InlineData(1, "Worse")]
    [InlineData(15, "Level")]
    public void A_lead_must_survive_the_leaders_unfinished_runs(int unfinished, string verdict)
    {
        var sweep = new MadeSweep(Graphs(1), "a", "b").Judge(40, (_, set, seed) =>
            set == 0 && seed < unfinished ? MadeRun.Unfinished : new MadeRun(set)
        );

        var comparison = Compare(sweep);

        Assert.Equal(verdict, $"{comparison.Standings[1].Verdict}");
        Assert.Equal(verdict == "Level", Words(comparison).Contains("could overturn the result"));
    }

    [Fact]
    public void Runs_that_were_never_planned_do_not_count_against_the_leader()
    {
        var sweep = new MadeSweep(Graphs(1), "a", "b").Judge(40, (_, set, seed) => (set, seed) switch
            {
                (0, < 15) => null,
                (1, 39) => MadeRun.Unfinished,
                _ => new MadeRun(set),
            });

        Assert.Equal(Verdict.Worse, Compare(sweep).Standings[1].Verdict);
    }

    [Fact]
    public void Seeds_that_both_solvers_ignore_are_one_observation_except_in_time()
    {
        var two = new MadeSweep(Graphs(2), "midpoint-upper", "midpoint").Judge(30, Run);
        var three = new MadeSweep(Graphs(2), "midpoint-upper", "midpoint", "tabu").Judge(30, Run);

        Assert.Equal((2, 60), (Compare(two).Observations, Compare(two, Metric.Seconds).Observations));
        Assert.Contains("2 observations: each instance, since these solvers ignore the seed", Words(Compare(two)));
        Assert.Equal([null, 2, 60], Compare(three).Standings.Select(standing => standing.AgainstFirst?.Positive));
        Assert.Contains("Between midpoint-upper and midpoint, which ignore the seed", Words(Compare(three)));

        static MadeRun Run(int graph, int set, int seed) => new(set);
    }

    [Theory]
    [InlineData(Metric.Error, "instance", 2)]
    [InlineData(Metric.Seconds, "run", 60)]
    public void An_export_names_the_unit_that_its_observations_are_in(Metric metric, string unit, long observations)
    {
        var sweep = new MadeSweep(Graphs(2), "midpoint-upper", "midpoint").Judge(30, (_, set, _) => new MadeRun(set));

        var table = Compare(sweep, metric).ToTable();

        var cells = table.Columns.Select(column => column.Name).Zip(table.Rows.First()).ToDictionary();
        Assert.Equal(unit, cells["unit"]);
        Assert.Equal(observations, cells["observations"]);
    }

    [Theory]
    [InlineData(Metric.Error, "* Here a run without a tree")]
    [InlineData(Metric.Iterations, "* A miss counts as ten times")]
    public void A_score_with_a_penalty_in_it_is_marked(Metric metric, string note)
    {
        var sweep = new MadeSweep(Graphs(1), "a", "b").Judge(4, (_, set, seed) =>
            (set, seed) == (1, 0) ? MadeRun.Failed : new MadeRun(0)
        );

        var comparison = Compare(sweep, metric);

        Assert.Equal([false, true], comparison.ToDisplay().Rows.Select(row => row[2].StartsWith('*')));
        Assert.Contains(note, Words(comparison));
        Assert.DoesNotContain(comparison.Method(showsMarks: false), sentence => sentence.Contains('*'));
    }

    [Fact]
    public void An_error_from_a_best_known_value_is_headed_as_the_least_it_can_be()
    {
        var sweep = new MadeSweep([Unproven(0, bound: 80)], "a", "b").Judge(2, (_, set, _) => new MadeRun(set));

        Assert.Equal("mean error at least", Compare(sweep).ToDisplay().Columns[2].OneLineHeading);
        Assert.Contains("g0 (best known 100, lower bound 80)", Words(Compare(sweep)));
    }

    private static Comparison Compare(JudgedSweep sweep, Metric? metric = null, SampleUnit? unit = null) =>
        Comparison.IfPossible(sweep, metric, unit);

    private static string Words(Comparison comparison) =>
        string.Join(' ', comparison.Method(showsMarks: true).Concat(comparison.Notes));
}
