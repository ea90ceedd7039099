using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Formats;
using CstGrid.Formats.Loading;
using static CstGrid.Exact.Tests.Provers;

namespace CstGrid.Exact.Tests;

public sealed class OptimumTests
{
    [Theory]
    [InlineData("exact", 600)]
    [InlineData("mip", 60)]
    [Trait("Category", "Slow")]
    public void On_random_multigraphs_the_central_optimum_is_proven(string solver, int count) =>
        Assert.All(RandomGraphs(count), instance => AssertProves(BruteForce.Optimum(instance), Run(solver, instance)));

    [Theory]
    [InlineData("exact", 600)]
    [InlineData("mip", 60)]
    [Trait("Category", "Slow")]
    public void With_tied_empty_and_negative_intervals_the_least_regret_is_proven(string solver, int count) =>
        Assert.All(RegretInstances.Random(count), instance =>
            AssertProves(BruteForce.Optimum(instance), Run(solver, instance))
        );

    [Theory]
    [InlineData("exact")]
    [InlineData("mip")]
    public void A_graph_without_edges_has_the_empty_tree(string solver)
    {
        var graph = new Graph(1, [], []);
        AssertProves(0, Run(solver, new Instance(graph)));
        AssertProves(0, Run(solver, RegretInstances.AllAlike(graph, 0, 1)));
    }

    [Theory]
    [InlineData("exact", 100)]
    [InlineData("mip", 10)]
    public void The_hard_family_is_proven_at_half_its_vertices(string solver, int vertices) =>
        AssertProves(vertices / 2, Run(solver, Generate("hard", vertices)));

    // The dear graph meets the cheap one at many vertices, so only their cost scales tell them apart.
    [Fact]
    public void Equal_intervals_go_to_the_central_provers_even_in_a_part_of_the_graph()
    {
        var (inner, innerOptimum) = (Generate("hard", 30).Graph, 15);
        var (outer, outerOptimum) = KnownOptima.Glued(pieces: 20, seed: 1);
        var random = new Random(1);
        int Place(int vertex) => vertex == 0 ? random.Next(inner.VertexCount) : inner.VertexCount + vertex - 1;
        var graph = new Graph(
            inner.VertexCount + outer.VertexCount - 1,
            [.. inner.From, .. outer.From.Select(Place)],
            [.. inner.To, .. outer.To.Select(Place)]
        );
        var costs = new IntervalCosts(
            [.. inner.From.Select(_ => -2L), .. outer.From.Select(_ => 5L)],
            [.. inner.From.Select(_ => 5L), .. outer.From.Select(_ => 8L)]
        );

        AssertProves((7 * innerOptimum) + (3 * outerOptimum), Run("exact", new Instance(graph, costs)));
        AssertProves(3 * outerOptimum, Run("exact", RegretInstances.AllAlike(outer, 5, 8)));
    }

    [Theory]
    [InlineData("interval-uniform")]
    [InlineData("interval-euclidean")]
    [InlineData("interval-clustered")]
    public void At_sixty_vertices_exact_proves_what_tabu_finds(string family)
    {
        var instance = Generate(family, 60);
        AssertProves(Run("tabu", instance, settings: ("iterations", "500")).Objective.Value, Run("exact", instance));
    }

    [Theory]
    [InlineData("interval-uniform")]
    [InlineData("interval-euclidean")]
    [InlineData("interval-clustered")]
    [Trait("Category", "Slow")]
    [Trait("Category", "Thorough")]
    public void Beyond_brute_force_both_solvers_prove_the_same_regret(string family)
    {
        var instance = Generate(family, 9);
        AssertProves(Run("mip", instance).Objective.Value, Run("exact", instance));
    }

    [Fact]
    public void With_costs_past_its_tolerances_mip_claims_no_proof_and_exact_still_gives_one()
    {
        var random = new Random(1);
        foreach (var small in RegretInstances.Random(40).Where(instance => BruteForce.Optimum(instance) > 0))
        {
            long[] Magnify(IEnumerable<long> costs, int offset) =>
                [.. costs.Select(cost => (cost * 100_000_000_000) + offset + random.Next(1000))];
            var instance = new Instance(
                small.Graph,
                new IntervalCosts(Magnify(small.Costs.Lower, 0), Magnify(small.Costs.Upper, 1000), 0)
            );
            var optimum = BruteForce.Optimum(instance);
            AssertProves(optimum, Run("exact", instance));
            Assert.InRange(Run("mip", instance).LowerBound.Value, optimum * 0.99, optimum - 1);
        }
    }

    [Fact]
    public void A_common_factor_and_offset_of_the_costs_do_not_cost_mip_its_proof()
    {
        foreach (var small in RegretInstances.Random(20))
        {
            static long[] Magnify(IEnumerable<long> costs) =>
                [.. costs.Select(cost => (cost * 1_000_000_007) - 5_000_000_000_003)];
            var instance = new Instance(
                small.Graph,
                new IntervalCosts(Magnify(small.Costs.Lower), Magnify(small.Costs.Upper), 0)
            );
            AssertProves(BruteForce.Optimum(instance), Run("mip", instance));
        }
    }

    [CorpusTheory]
    [InlineData("benchmark/karate.col", 24)]
    [InlineData("graphs/lesmis.graph", 44)]
    [InlineData("graphs/cost266.gml", 17)]
    [InlineData("graphs/ex005.gr", 169)]
    [InlineData("graphs/power.graph", 1277)]
    [InlineData("benchmark/regret/rome99-20-percent.csv", 1_046_116)]
    public void Exact_proves_public_graphs(string file, long optimum) =>
        AssertProves(optimum, Run("exact", Read(file)));

    private static Instance Read(string file)
    {
        var problem = file.Contains("regret") ? Problem.Regret : Problem.Central;
        return GraphFile.Read(Corpus.File(file), new GraphReadOptions { Problem = problem })[0].Instance;
    }
}
