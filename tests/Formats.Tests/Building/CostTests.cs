using CstGrid.Core.Problems;

namespace CstGrid.Formats.Tests.Building;

public class CostTests
{
    [Theory]
    [InlineData("a b -1.5 2\nb c 0.1 1200.25\n")]
    [InlineData("a b -15e-1 2.000\nb c .1 1.20025E3\n")]
    [InlineData("Upper (km),target,source,Lower (km)\n2,b,a,-1.5\n\"1,200.25\",c,b,0.1\n")]
    [InlineData("u;v;lower;upper\na;b;\u22121,5;2\nb;c;0,1;1.200,25\n")]
    [InlineData("u;v;min;max\na;b;-1,5;2\nb;c;0,1;1\u00A0200,25\n")]
    [InlineData("a b {'lower': -1.5, 'upper': 2}\nb c {'upper': 1200.25, 'lower': 0.1}\n")]
    [InlineData(
        "graph [ edge [ source \"a\" target \"b\" lower -1.5 upper 2 ] "
            + "edge [ source \"b\" target \"c\" lower 0.1 upper 1200.25 ] ]"
    )]
    [InlineData(
        """
            <graphml><key id="d0" attr.name="lower"><default>0.1</default></key><key id="upper" for="edge"/><graph>
            <edge source="a" target="b"><data key="d0">-1.5</data><data key="upper">2</data></edge>
            <edge source="b" target="c"><data key="upper">1200.25</data></edge></graph></graphml>
            """
    )]
    public void Intervals_are_read_exactly(string text)
    {
        var loaded = Load.One(text, Load.Regret);
        Assert.Equal(("a-b:-1.5..2 b-c:0.1..1200.25", 2), (loaded.Edges(), loaded.Instance.Decimals));
        Assert.True(Load.One(text).HasIntervals);
    }

    [Theory]
    [InlineData("900\t2,350", "1\t1,250.5", "a-b:900..2350 b-c:1..1250.5")]
    [InlineData("1\t1,250.5", "900\t2,350", "a-b:1..1250.5 b-c:900..2350")]
    [InlineData("2.5\t2,350", "1.125\t1,250.5", "a-b:2.5..2350 b-c:1.125..1250.5")]
    [InlineData("1,125\t2.350", "1\t1.250,5", "a-b:1.125..2350 b-c:1..1250.5")]
    [InlineData("1\t2,350", "1\t1,250,000", "a-b:1..2350 b-c:1..1250000")]
    [InlineData("1\t2,350", "1\t2,5", "a-b:1..2.35 b-c:1..2.5")]
    [InlineData("0x1.999999999999ap-4\t0X1P+1", "-0x1.8p1\t0x0.0p+0", "a-b:0.1..2 b-c:-3..0")]
    [InlineData("0.30000000000000004\t0.3", "1\t2", "a-b:0.3 b-c:1..2")]
    public void A_number_is_read_in_the_light_of_the_others(string first, string second, string edges) =>
        Assert.Equal(edges, Load.One($"u\tv\tlower\tupper\na\tb\t{first}\nb\tc\t{second}\n", Load.Regret).Edges());

    [Theory]
    [InlineData("2,350", "2.5", "different decimal marks")]
    [InlineData("2,350", "2.350", "different decimal marks")]
    [InlineData("1,250.5", "2,35", "different decimal marks")]
    [InlineData("1,250.5", "0x1.8", "not a finite number")]
    public void Marks_that_nothing_explains_are_refused(string first, string second, string message) =>
        Assert.Contains(
            message,
            Load.Error($"u\tv\tweight\na\tb\t{first}\nb\tc\t{second}\n", Load.Weights),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_later_graph_cannot_change_the_marks_of_an_earlier_one() =>
        Assert.Contains(
            "different decimal marks",
            Load.Error("graph { a -- b [w=\"2,350\"] } graph { a -- b [w=\"1,250.5\"] }", Load.Weights),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("120.69999999999999", "120.70000000000002", 1)]
    [InlineData("0.12345678901249999", "0.12345678901250001", 1)]
    [InlineData("120.7", "120.700000001", 2)]
    [InlineData("100000000000000", "100000000000001", 2)]
    public void Costs_are_equal_only_if_they_differ_by_noise(string there, string back, int edges)
    {
        var text = $"digraph {{ a -> b [w={there}]; b -> a [w={back}] }}";
        Assert.Equal(edges, Load.One(text, Load.Weights with { KeepParallel = true }).Instance.Graph.EdgeCount);
        Assert.Equal(edges == 1, Record.Exception(() => Load.One(text, Load.Weights)) is null);
    }

    [Fact]
    public void A_vast_upper_cost_does_not_make_noise_of_the_lower() =>
        Assert.Contains(
            "--keep-parallel keeps both",
            Load.Error("u,v,lower,upper\na,b,0.001,1e12\nb,a,0.009,1e12\n", Load.Regret),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_first_row_that_was_held_back_leaves_each_interval_on_its_edge() =>
        Assert.Equal(
            "1-2:1..2 2-3:3..4",
            Load.One("5 5\n1 2 {'lower': 1, 'upper': 2}\n2 3 {'lower': 3, 'upper': 4}\n", Load.Regret).Edges()
        );

    [Fact]
    public void Uncertainty_widens_each_weight_both_ways() =>
        Assert.Equal(
            "1-2:0.08..0.12 2-3:-12..-8 3-4:0",
            Load.One("1 2 0.1\n2 3 -10\n3 4 0\n", Load.Regret with { Uncertainty = 0.2m }).Edges()
        );

    [Fact]
    public void Seventeen_digits_are_rounded_with_a_notice()
    {
        var loaded = Load.One(
            "1 2 0.30000000000000004 123.45678901234567\n2 3 1e-30 0.6666666666666666\n",
            Load.Regret
        );
        Assert.Equal("1-2:0.3..123.456789012346 2-3:0..0.666666666667", loaded.Edges());
        Assert.Contains("rounded the costs to 12 decimals", loaded.AllNotices(), StringComparison.Ordinal);
        Assert.InRange(loaded.Instance.Costs.Upper.Sum(), 0, IntervalCosts.MaxTreeUnits);
    }

    [Theory]
    [InlineData("1 2 1 2\n2 3 5 4\n", "line 2: the lower cost 5 is above the upper cost 4")]
    [InlineData("1 2 1 2\n2 3 NaN 4\n", "line 2: the lower cost 'NaN' is not a finite number")]
    [InlineData("1 2 1 2\n2 3 1 inf\n", "line 2: the upper cost 'inf' is not a finite number")]
    [InlineData("1 2 1 2\n2 3 1 1e300\n", "line 2: the upper cost '1e300' is too large")]
    [InlineData("1 2 1 2\n2 3 1 5e14\n", "line 2: with costs like [1, 500000000000000]")]
    [InlineData("u,v,lower,upper\n1,2,1,2\n2,3,,4\n", "line 3: the edge has no lower cost")]
    [InlineData("1 2\n2 3\n", "line 1: the edge has no costs")]
    [InlineData("1 2 5\n2 3 6\n", "line 1: the edge has one cost")]
    [InlineData("u,v,capacity,delay\n1,2,1,2\n", "--cost-columns")]
    [InlineData(
        "1 2 1 2\n2 3 1 2\n2 1 1 3\n",
        "line 3: the edge between 2 and 1 costs [1, 3] here, but [1, 2] on line 1"
    )]
    [InlineData("1\t2\t1\t1,200\n2\t3\t1\t2\n", "line 1: the comma in '1,200' may mark decimals or thousands")]
    [InlineData("1;2;1;2.5\n2;3;1;2,5\n", "line 2: '2,5' and '2.5' (line 1) use different decimal marks")]
    [InlineData("graph [\nedge [ source 1 target 2\nlower 1 ] ]", "line 2: the edge has no upper cost")]
    [InlineData("<graphml><graph>\n\n<edge source='1' target='2'/></graph></graphml>", "line 3: the edge has no costs")]
    public void A_bad_cost_stops_the_regret_problem_only(string text, string message)
    {
        Assert.Contains(message, Load.Error(text, Load.Regret), StringComparison.Ordinal);
        Assert.Contains("1-2", Load.One(text).Edges(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("point", "1-2:1..1200")]
    [InlineData("comma", "1-2:1..1.2")]
    public void The_decimal_mark_can_be_chosen(string mark, string edges) =>
        Assert.Equal(edges, Load.One("1\t2\t1\t1,200\n", Load.Regret with { DecimalMark = mark }).Edges());

    [Fact]
    public void An_attribute_can_be_chosen_as_the_weight() =>
        Assert.Equal(
            "1-2:7",
            Load.One(
                    "graph [ edge [ source 1 target 2 weight 1 LinkSpeed 7 ] ]",
                    Load.Weights with
                    {
                        CostColumns = "linkspeed",
                    }
                )
                .Edges()
        );

    [Fact]
    public void Weights_never_come_from_two_attributes() =>
        Assert.Contains(
            "line 2: the edge has no weight",
            Load.Error(
                "graph [ edge [ source 1 target 2 weight 1 ]\nedge [ source 2 target 3 length 7 ] ]",
                Load.Weights
            ),
            StringComparison.Ordinal
        );

    [Fact]
    public void An_uncertainty_given_in_percent_is_refused() =>
        Assert.Contains(
            "between 0 and 1",
            Load.Error("1 2 3\n", Load.Regret with { Uncertainty = 20 }),
            StringComparison.Ordinal
        );
}
