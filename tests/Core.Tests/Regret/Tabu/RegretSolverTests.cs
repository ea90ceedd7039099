using CstGrid.Core.Bounds;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Tabu;
using CstGrid.Core.Solving;
using CstGrid.Core.Tests.TabuSearch;
using static CstGrid.Core.Tests.Runs;
using static CstGrid.Testing.RegretInstances;

namespace CstGrid.Core.Tests.Regret.Tabu;

public sealed class RegretSolverTests
{
    [Fact]
    public void Regret_equals_the_most_that_any_rival_tree_gains()
    {
        foreach (var instance in Random(300))
        {
            var result = Solve(instance, "random");
            Assert.Equal(
                BruteForce.Objective(instance, result.Tree, BruteForce.SpanningForests(instance.Graph)),
                result.Objective
            );
        }
    }

    [Fact]
    public void On_small_multigraphs_tabu_finds_the_optimum_and_the_midpoint_tree_is_within_a_factor_of_two()
    {
        foreach (var instance in Random(500))
        {
            var optimum = BruteForce.Optimum(instance);
            var midpoint = Solve(instance, "midpoint");
            Assert.Equal(optimum, Solve(instance, "tabu", 1, ("iterations", "300")).Objective);
            Assert.InRange(midpoint.Objective.Value, optimum, 2 * optimum);
            Assert.InRange(Solve(instance, "midpoint-upper").Objective.Value, optimum, midpoint.Objective.Value);
            Assert.InRange(midpoint.LowerBound.Value, (optimum + 1) / 2, optimum);
            Assert.InRange(LowerBound.Of(instance), midpoint.LowerBound.Value, optimum);
        }
    }

    // The optima, in hundredths, are those that solver exact proves for generator seeds 1 to 4.
    [Theory]
    [InlineData("interval-uniform", new long[] { 8973, 7734, 9408, 8678 })]
    [InlineData("interval-euclidean", new long[] { 11663, 9277, 11766, 11629 })]
    [InlineData("interval-clustered", new long[] { 14398, 8872, 13545, 10127 })]
    public void At_its_defaults_tabu_reaches_the_proven_optimum_on_30_vertices_with_every_seed(
        string family,
        long[] optima
    ) => Assert.All(optima, (optimum, index) =>
        {
            var instance = Generate(family, index + 1, ("vertices", "30"));
            var options = new RunOptions { StopAt = optimum };
            Assert.All(Enumerable.Range(1, 25), seed =>
                Assert.Equal(optimum, Solve(instance, "tabu", seed, options).Objective)
            );
        });

    [Fact]
    public void Whatever_the_ties_tabu_starts_no_worse_than_the_midpoint_trees()
    {
        foreach (var instance in Random(1500, maxVertices: 12, maxEdges: 30))
        {
            var start = Solve(instance, "tabu", 1, ("iterations", "0"));
            var midpoints = Solve(instance, "midpoint-upper");
            Assert.InRange(start.Objective.Value, 0, midpoints.Objective.Value);
            Assert.Equal(midpoints.LowerBound, start.LowerBound);
        }
    }

    [Fact]
    public void When_every_interval_is_zero_to_one_regret_is_the_distance_to_the_farthest_tree()
    {
        foreach (var graph in Random(200).Select(instance => instance.Graph))
        {
            var central = new Instance(graph);
            var regret = AllAlike(graph, 0, 1);
            Assert.All(BruteForce.SpanningForests(graph), forest =>
                Assert.Equal(Objective.Of(central, forest), Objective.Of(regret, forest))
            );
            Assert.Equal(BruteForce.Optimum(central), Solve(regret, "tabu", 1, ("iterations", "300")).Objective);
        }
    }

    [Theory]
    [InlineData(400, 7, 12)]
    [InlineData(80, 25, 70)]
    public void Each_chosen_move_is_a_best_allowed_one_and_changes_the_regret_as_predicted(
        int instances,
        int vertices,
        int edges
    )
    {
        var random = new Random(1);
        foreach (var instance in Random(instances, vertices, edges))
        {
            var tuned = new RegretNeighbourhood(instance.Graph, instance.Costs, new Rng(random.Next()));
            NeighbourhoodOracle.AssertAgreesAlongAWalk(
                instance,
                tuned,
                new PlainRegret(instance.Graph, instance.Costs),
                random,
                steps: 60
            );
        }
    }

    [Fact]
    public void Tied_moves_are_drawn_uniformly()
    {
        var tiedChanges = Random(40, maxVertices: 8, maxEdges: 20)
            .SelectMany(
                (instance, seed) =>
                    NeighbourhoodOracle.AssertDrawsUniformlyAlongASearch(
                        instance.Graph,
                        new RegretNeighbourhood(instance.Graph, instance.Costs, new Rng(seed)),
                        new PlainRegret(instance.Graph, instance.Costs),
                        tenure: 3,
                        steps: 10
                    )
            );

        Assert.Equal([-1, 0, 1], tiedChanges.Select(change => Math.Sign(change)).Distinct().Order());
    }
}
