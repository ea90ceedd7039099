using System.Globalization;
using CstGrid.Core;
using CstGrid.Core.Bounds;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact.Attempts;
using CstGrid.Formats;
using CstGrid.Formats.Loading;
using static CstGrid.Exact.Tests.Provers;

namespace CstGrid.Exact.Tests.Attempts;

/// <summary>An attempt's iterations are nominal microseconds, so no test here reads a clock.</summary>
public sealed class AttemptTests
{
    private const double LeastWork = 2.0 / 1024;

    [Fact]
    public void Small_instances_of_both_problems_are_proven() =>
        Assert.All(RandomGraphs(200).Concat(RegretInstances.Random(300)), instance =>
            AssertProves(BruteForce.Optimum(instance), Attempt(instance, work: 2))
        );

    [Fact]
    [Trait("Category", "Slow")]
    public void Wherever_the_work_runs_out_the_optimum_lies_between_bound_and_tree()
    {
        var (glued, gluedOptimum) = KnownOptima.Glued(pieces: 400, seed: 1);
        AssertBrackets(new Instance(glued), gluedOptimum);
        AssertBrackets(RegretInstances.AllAlike(glued, -3, 4), 7 * gluedOptimum);

        var mesh = new Instance(KnownOptima.Mesh(4, 60));
        AssertBrackets(mesh, Run("exact", mesh).Objective.Value);

        // For regret, exact shares the attempt's bounds. On so small a graph, tabu finds the optimum without them.
        var nearlyAlike = NearlyAlike(Generate("random", 12, 1, ("edges", "22")));
        AssertBrackets(nearlyAlike, Run("tabu", nearlyAlike).Objective.Value);
    }

    [Fact]
    public void Intervals_that_nearly_agree_get_a_true_bound_from_the_central_problem()
    {
        foreach (var seed in Enumerable.Range(1, 2))
        {
            var instance = NearlyAlike(Generate("random", 11, seed, ("edges", "21")));
            var optimum = Run("tabu", instance).Objective.Value;
            var result = Attempt(instance, work: 0.02);
            Assert.InRange(optimum, result.LowerBound.Value, result.Objective.Value);
            Assert.InRange(result.LowerBound.Value, optimum * 0.9, optimum);
        }
    }

    [Fact]
    public void Regret_is_the_common_width_times_the_distance_plus_the_regret_of_the_remainder() =>
        Assert.All(RegretInstances.Random(150), instance =>
        {
            var overlap = IntervalOverlap.Of(instance.Costs);
            var remainder = new Instance(instance.Graph, overlap.Remainder(instance.Costs));
            foreach (var tree in BruteForce.SpanningForests(instance.Graph))
            {
                var common = overlap.CommonWidth * Objective.Of(new Instance(instance.Graph), tree);
                var rest = Objective.Of(remainder, tree);
                Assert.Equal(Objective.Of(instance, tree), common + rest);
                Assert.False(overlap.AreAllAlike && rest > 0);
            }
        });

    [Theory]
    [InlineData("expander", LeastWork)]
    [InlineData("expander", 0.25)]
    [InlineData("sparse", 0.125)]
    [InlineData("dense", 0.125)]
    [InlineData("intervals", LeastWork)]
    public void Out_of_reach_an_attempt_uses_its_work_and_little_more(string kind, double work)
    {
        var result = Attempt(OutOfReach(kind), work);
        Assert.InRange(result.Iterations / 1e6, 0.8 * work, 1.15 * work);
        Assert.InRange(result.LowerBound.Value, 1, result.Objective.Value - 1);
    }

    [Theory]
    [InlineData("expander")]
    [InlineData("mesh")]
    [InlineData("intervals")]
    [InlineData("overlapping")]
    public void Out_of_reach_an_attempt_beats_a_quick_heuristic_and_meets_the_general_bound(string kind)
    {
        var instance = OutOfReach(kind);
        var quick = Run(instance.Problem == Problem.Central ? "greedy" : "midpoint-upper", instance);
        var result = Attempt(instance, work: 0.25);
        Assert.InRange(result.LowerBound.Value, LowerBound.Of(instance), result.Objective.Value);
        Assert.InRange(result.Objective.Value, 0, quick.Objective.Value - 1);
    }

    // A machine or a build in which these differ would store other targets than the rest of its grid.
    // Only the small instance is within the reach of the assertions that read the whole graph.
    [Theory]
    [InlineData("mesh", "120 155 125074 61686")]
    [InlineData("intervals", "9262 9430 125068 61477")]
    [InlineData("overlapping", "6658 8589 125047 18800")]
    [InlineData("small", "3614 4628 125031 5788")]
    public void Counted_work_gives_the_same_on_every_machine(string kind, string expected)
    {
        var result = Attempt(OutOfReach(kind), work: 0.125);
        Assert.Equal(expected, $"{result.LowerBound} {result.Objective} {result.Iterations} {result.Tree.Sum()}");
    }

    [Theory]
    [InlineData("expander", "work", "86400")]
    [InlineData("intervals", "work", "86400")]
    [InlineData("overlapping", "time-limit", "1d")]
    public async Task Cancelling_leaves_a_tree_and_a_bound(string kind, string parameter, string value)
    {
        var instance = OutOfReach(kind);
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        var setting = SolverSetting.Parse(ProofAttempt.For(instance.Problem), (parameter, value));
        var options = new RunOptions { Cancellation = cancellation.Token };

        var run = Task.Run(() => SolverRunner.Run(instance, setting, seed: 1, options));
        var result = await run.WaitAsync(TimeSpan.FromMinutes(2));

        Assert.NotNull(result.Tree);
        Assert.True(result.LowerBound < result.Objective);
    }

    [Fact]
    public void Under_a_time_limit_an_attempt_ends_at_its_proof()
    {
        var (graph, optimum) = KnownOptima.Glued(pieces: 50, seed: 2);
        var setting = SolverSetting.FromJson(ProofAttempt.For(Problem.Central), """{"time_limit":3600}""");
        AssertProves(optimum, SolverRunner.Run(new Instance(graph), setting, seed: 1));
    }

    [Fact]
    public void Work_and_a_time_limit_together_are_refused()
    {
        var setting = SolverSetting.Parse(ProofAttempt.For(Problem.Central), ("work", "1"), ("time-limit", "1s"));
        Assert.Throws<InputException>(() => SolverRunner.Run(Generate("hard", 6), setting, seed: 1));
    }

    [CorpusTheory]
    [InlineData("benchmark/karate.col", 24)]
    [InlineData("graphs/india35.xml", 23)]
    [InlineData("graphs/cost266.gml", 17)]
    [InlineData("graphs/germany50.txt", 27)]
    [InlineData("graphs/lesmis.graph", 44)]
    [InlineData("graphs/Cogentco.graphml", 42)]
    [InlineData("graphs/pglib_opf_case300_ieee.m", 82)]
    [InlineData("graphs/USAir97.net", 219)]
    [InlineData("graphs/LondonTube.net", 50)]
    [InlineData("graphs/ex005.gr", 169)]
    [InlineData("graphs/bcspwr05.mtx", 125)]
    [InlineData("graphs/Kdl.gml", 134)]
    [InlineData("graphs/1138_bus.mtx", 263)]
    [InlineData("graphs/power.graph", 1277)]
    public void The_default_work_proves_public_graphs(string file, long optimum) =>
        AssertProves(optimum, Attempt(GraphFile.Read(Corpus.File(file), new GraphReadOptions())[0].Instance, work: 2));

    private static RunResult Attempt(Instance instance, double work)
    {
        var text = work.ToString(CultureInfo.InvariantCulture);
        return SolverRunner.Run(instance, SolverSetting.Parse(ProofAttempt.For(instance.Problem), ("work", text)), 1);
    }

    // The efforts run from too little for a proof up to one that gives it.
    private static void AssertBrackets(Instance instance, long optimum)
    {
        var result = Attempt(instance, LeastWork);
        Assert.True(result.LowerBound < result.Objective);
        for (var work = 1.5 * LeastWork; work < 2 && result.LowerBound < result.Objective; work *= 1.5)
        {
            Assert.InRange(optimum, result.LowerBound.Value, result.Objective.Value);
            result = Attempt(instance, work);
        }

        AssertProves(optimum, result);
    }

    private static Instance OutOfReach(string kind) =>
        kind switch
        {
            "expander" => Generate("regular", 120, 1, ("degree", "6")),
            "sparse" => Generate("regular", 10_000, 1, ("degree", "3")),
            "dense" => Generate("random", 200, 1, ("edges", "5000")),
            "mesh" => new Instance(KnownOptima.Mesh(16, 16)),
            "intervals" => Uncertain(KnownOptima.Mesh(16, 16)),
            "small" => NearlyAlike(new Instance(KnownOptima.Mesh(9, 9))),
            _ => NearlyAlike(new Instance(KnownOptima.Mesh(12, 12))),
        };

    private static Instance Uncertain(Graph graph)
    {
        var random = new Random(1);
        var weights = graph.From.Select(_ => random.NextInt64(50, 100)).ToArray();
        return new Instance(graph, new IntervalCosts(weights, weights.Select(weight => 2 * weight)));
    }
}
