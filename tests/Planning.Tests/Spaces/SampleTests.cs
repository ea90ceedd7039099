using CstGrid.Core.Catalog;
using CstGrid.Planning.Tests.Schema;
using CstGrid.Support;
using static CstGrid.Support.ChoosingSolver;

namespace CstGrid.Planning.Tests.Spaces;

public sealed class SampleTests : SweepTest
{
    private const string Space = """
        solver: tabu, iterations: {from: 10, to: 1000, factor: 10}, restart: {from: 1, to: 1e6, log: true},
            add-tenure: {per-vertex: {from: 0, to: 0.5}}, remove-tenure: {from: 0, to: 20},
            time-limit: {from: 1ms, to: 10s, log: true}
        """;

    private static readonly SolverCatalog WithOthers = new(
        new ChoosingSolver("bootstrap", "r1", Number("sample")),
        new ChoosingSolver("anneal", "r1", Choice("cooling", "linear", "geometric"), Number("heat"))
    );

    private protected override SolverCatalog Catalog => WithOthers;

    // Stored sweeps depend on these. They were worked out by a separate program, from the published generators.
    [Fact]
    public void The_draws_are_the_same_in_every_release() =>
        Assert.Equal(
            [
                "tabu iterations=10 restart=15 add-tenure=0.0046/vertex remove-tenure=14 time-limit=3.574s",
                "tabu iterations=10 restart=1637 add-tenure=0.3725/vertex remove-tenure=12 time-limit=0.06187s",
                "tabu iterations=1000 restart=32 add-tenure=0.0427/vertex remove-tenure=2 time-limit=0.001374s",
                "tabu iterations=10 restart=1355 add-tenure=0.419/vertex remove-tenure=19 time-limit=0.006295s",
            ],
            Sets($"{{{Space}, sample: 4}}")
        );

    [Fact]
    public void Raising_the_sample_keeps_the_earlier_draws_and_another_seed_gives_others()
    {
        var thirty = Sets($"{{{Space}, sample: 30}}");

        Assert.Equal(30, thirty.Distinct().Count());
        Assert.Equal(thirty[..7], Sets($"{{{Space}, sample: 7}}"));
        Assert.Equal(thirty, Sets($"{{{Space}, sample: {{draws: 30, seed: 1}}}}"));
        Assert.Empty(thirty.Intersect(Sets($"{{{Space}, sample: {{draws: 30, seed: 2}}}}")));
        Assert.Empty(Notices);
        Assert.True(SweepSchemaTests.Fits(OneInstance + $"solvers: [{{{Space}, sample: {{draws: 30, seed: 2}}}}]"));
    }

    [Fact]
    public void Other_items_and_the_order_of_keys_and_values_do_not_change_the_draws()
    {
        var alone = Sets("{solver: tabu, restart: {from: 1, to: 99}, add-tenure: [1, 2, 3], sample: 9}");

        var amongOthers = Sets(
            "greedy, {solver: anneal, heat: {from: 0, to: 1}, sample: 3}, "
                + "{sample: 9, add-tenure: [3, 1, 2], restart: {from: 99, to: 1, step: -1}, solver: tabu}"
        );

        Assert.Equal(alone, amongOthers[4..]);
    }

    [Theory]
    [InlineData("{solver: anneal, cooling: [linear, geometric], heat: [1, 2, 3], sample: 50}", 6)]
    [InlineData("{solver: greedy, sample: 50}", 1)]
    [InlineData("{solver: tabu, restart: {from: 1, to: 3000, log: true}, sample: 3001}", 3000)]
    [InlineData("{solver: anneal, heat: {from: 0, to: 1}, sample: 5000}", 1001)]
    public void A_small_space_gives_all_of_itself_once(string item, int size)
    {
        var sets = Sets(item);

        Assert.Equal((size, size), (sets.Length, sets.Distinct().Count()));
        Assert.EndsWith($"but finds only {size:N0} to run", Notices.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_a_set_that_has_no_run_left_is_passed_over()
    {
        const string Item = "{solver: anneal, heat: {from: 0, to: 1}, sample: 20}";
        var free = Sets(Item);

        var lower = Sets(Item, "exclude: [{heat: {from: 0.5, to: 1}}]");

        Assert.Equal(20, lower.Length);
        Assert.All(lower, set => Assert.Matches(@"heat=0\.[0-4]", set));
        Assert.Equal(free.Intersect(lower), lower[..free.Count(lower.Contains)]);
        Assert.Equal(free, Sets(Item, "seeds: [1, 2]\nexclude: [{heat: {from: 0.5, to: 1}, seed: 1}]"));
        Assert.Equal(
            ["3: exclude leaves no run"],
            Mistakes(OneInstance + $"solvers: [{Item}]\nexclude: [{{solver: anneal}}]")
        );
    }

    [Fact]
    public void Draws_from_a_logarithmic_range_fall_evenly_on_its_decades()
    {
        var plan = Load(
            OneInstance
                + "solvers: [{solver: tabu, time-limit: {from: 1ms, to: 10s, log: true}, "
                + "restart: {from: 0, to: 1e9}, sample: 2000}]"
        );

        var decades = plan.Settings.CountBy(set => Math.Floor(Math.Log10((double)set.Parameters.Values[^1].Value)));

        // Each count has a standard deviation of 19.
        Assert.Equal(4, decades.Count(decade => decade.Value is > 440 and < 560));
    }

    [Fact]
    public void A_solver_that_has_a_parameter_called_sample_keeps_it() =>
        Assert.Equal(
            ["bootstrap sample=2 time-limit=60s", "bootstrap sample=3 time-limit=60s"],
            Sets("{solver: bootstrap, sample: [2, 3]}")
        );

    [Theory]
    [InlineData("sample: 0", "sample must be from 1 to 100000")]
    [InlineData("sample: [1, 2]", "sample needs a number, but has a list")]
    [InlineData("sample: {seed: 2}", "sample needs 'draws'")]
    [InlineData("sample: {draw: 2}", "did you mean 'draws'?")]
    [InlineData("samples: 5", "did you mean 'sample'?")]
    [InlineData("sample: 5, time-limit: [9, {from: 1, to: 2}]", "cannot be in a list with other values")]
    [InlineData("sample: 5, time-limit: {from: 2, to: 1}", "swap 'from' and 'to'")]
    [InlineData("sample: 5, restart: {from: 0, to: 9, log: true}", "both its ends must be above 0")]
    [InlineData("sample: 5, restart: [5, {from: 1, to: 1e6}]", "must not overlap")]
    [InlineData("sample: 5, time-limit: {from: 1, to: 2, step: 1e-18}", "too many values to draw from")]
    [InlineData("restart: {from: 1, to: 9, log: true}", "needs 'factor' or 'step' in place of 'log'")]
    [InlineData("restart: {from: 1, to: 9, log: true, step: 1}", "has both 'step' and 'log'")]
    [InlineData("restart: {from: 1, to: 9, factor: 2, step: 1}", "has both 'step' and 'factor'")]
    [InlineData("restart: {from: 1, to: 9, factor: 1}", "never gets from 1 to 9 by a factor of 1")]
    [InlineData("restart: {from: 9, to: 1, factor: 2}", "never gets from 9 to 1")]
    [InlineData("restart: {from: 0, to: 9, factor: 2}", "both its ends must be above 0")]
    [InlineData("restart: {from: 1, to: 9, factor: 1.000000000000000000001}", "more than 10,000 steps")]
    public void A_mistake_in_a_space_names_its_cause(string keys, string cause) =>
        Assert.Contains(
            cause,
            Mistakes(OneInstance + $"solvers: [{{solver: tabu, {keys}}}]").Single(),
            StringComparison.Ordinal
        );

    private string[] Sets(string items, string rest = "") =>
        [.. Load(OneInstance + $"solvers: [{items}]\n{rest}").Settings.Select(setting => setting.ToString())];
}
