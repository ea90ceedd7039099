namespace CstGrid.Planning.Tests.SweepFiles;

public sealed class SweepExclusionTests : SweepTest
{
    // 5 instances × 3 parameter sets × 4 seeds.
    private const string Sixty = """
        instances: [{generate: hard, vertices: [10, 12], copies: 2}, '[g].txt']
        solvers: [{solver: tabu, add-tenure: [5, 10]}, random]
        seeds: {from: 1, to: 4}

        """;

    public SweepExclusionTests() => Folder.Write("[g].txt", Triangle);

    [Theory]
    [InlineData("{solver: random}", 20, " random ")]
    [InlineData("{sLT: 5, seed: {from: 2, to: 9, step: 2}}", 10, "add-tenure=5 .* [24]$")]
    [InlineData("{add-tenure: 10, iterations: 1e3}", 20, "add-tenure=10")]
    [InlineData("{instance: 'hard-*#2', solver: [tabu]}", 16, "#2 tabu")]
    [InlineData("{instance: '[g].txt', seeds: [1]}", 3, @"^\[g.* 1$")]
    [InlineData("{group: hard-12}", 24, "^hard-12")]
    [InlineData("{vertices: {from: 1, to: 10}}", 36, @"^(hard-10|\[g)")]
    [InlineData("{edges: 3}", 12, @"^\[g")]
    [InlineData("{generate: hard, shape: 1, seed: 4}", 12, "^hard.* 4$")]
    [InlineData("{solver: random}, {seed: 1}", 30, " random | 1$")]
    public void A_run_is_left_out_when_every_key_of_one_item_matches(string items, int count, string pattern)
    {
        var left = Runs(Load(Sixty)).Except(Runs(Load(Sixty + $"exclude: [{items}]"))).ToArray();

        Assert.Equal(count, left.Length);
        Assert.All(left, run => Assert.Matches(pattern, run));
        Assert.Empty(Notices);
    }

    [Theory]
    [InlineData("{solver: random, add-tenure: 5}", "parameter set")]
    [InlineData("{group: hard-14}", "instance")]
    [InlineData("{seed: 5}", "seed")]
    public void An_item_that_matches_nothing_gets_a_notice(string item, string missing)
    {
        Assert.Equal(60, Runs(Load(Sixty + $"exclude: [{item}]")).Length);
        Assert.Contains(
            $"study.yaml:4: this exclusion matches no {missing},",
            Assert.Single(Notices),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void More_items_than_fit_one_word_all_count()
    {
        var items = Enumerable
            .Range(1, 150)
            .Select(seed => $"{{seed: {seed}, solver: {(seed % 2 == 0 ? "tabu" : "random")}}}");

        var runs = Runs(
            Load(
                OneInstance
                    + $"solvers: [tabu, random]\nseeds: {{from: 1, to: 150}}\nexclude: [{string.Join(", ", items)}]"
            )
        );

        Assert.Equal(150, runs.Length);
        Assert.All(runs, run => Assert.Matches("tabu.*[13579]$|random.*[02468]$", run));
    }

    [Fact]
    public void Leaving_out_every_run_is_a_mistake() =>
        Assert.Equal(["4: exclude leaves no run"], Mistakes(Sixty + "exclude: [{solver: tabu}, {solver: random}]"));
}
