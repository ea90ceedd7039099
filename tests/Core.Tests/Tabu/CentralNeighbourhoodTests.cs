using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Tabu;
using CstGrid.Core.Tabu.Sparse;

namespace CstGrid.Core.Tests.Tabu;

public sealed class CentralNeighbourhoodTests
{
    [Theory]
    [InlineData("sparse", 7, 12, 400)]
    [InlineData("sparse", 30, 70, 100)]
    [InlineData("sparse", 200, 450, 6)]
    public void On_random_multigraphs_each_chosen_move_is_a_best_allowed_one_and_changes_the_distance_as_predicted(string path, int vertices, int edges, int graphs)
    {
        var random = new Random(vertices);
        for (var count = 0; count < graphs; count++)
        {
            var graph = BruteForce.RandomGraph(random, vertices, edges);
            NeighbourhoodOracle.AssertAgreesAlongAWalk(new Instance(graph), Create(path, graph, count), new PlainDistance(graph), random, steps: 60);
        }
    }

    private static INeighbourhood Create(string path, Graph graph, int seed) => path == "sparse" ? new SparseNeighbourhood(graph, new Rng(seed), NeighbourhoodOracle.Unlimited()) : new PlainNeighbourhood(graph, new PlainDistance(graph), new Rng(seed));
}
