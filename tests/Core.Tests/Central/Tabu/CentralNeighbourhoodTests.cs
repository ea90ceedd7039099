using CstGrid.Core.Central.Tabu;
using CstGrid.Core.Central.Tabu.Dense;
using CstGrid.Core.Central.Tabu.Sparse;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.TabuSearch;
using CstGrid.Core.Tests.TabuSearch;

namespace CstGrid.Core.Tests.Central.Tabu;

public sealed class CentralNeighbourhoodTests
{
    [Theory]
    [InlineData("sparse")]
    [InlineData("dense")]
    public void The_objective_is_the_distance_to_the_farthest_tree(string path)
    {
        var random = new Random(1);
        for (var count = 0; count < 150; count++)
        {
            var graph = RandomGraph(path, random, 6, 10);
            var forests = BruteForce.SpanningForests(graph);
            var tuned = Create(path, graph, count);
            foreach (var tree in random.GetItems(forests.ToArray(), 3))
            {
                tuned.Load(tree);
                Assert.Equal(BruteForce.Objective(new Instance(graph), tree, forests), tuned.Objective);
            }
        }
    }

    [Theory]
    [InlineData("sparse", 7, 12, 300)]
    [InlineData("sparse", 30, 70, 100)]
    [InlineData("sparse", 200, 450, 6)]
    [InlineData("dense", 7, 20, 300)]
    [InlineData("dense", 30, 100, 100)]
    [InlineData("dense", 128, 300, 12)]
    [Trait("Category", "Slow")]
    public void On_random_graphs_each_chosen_move_is_a_best_allowed_one_and_changes_the_distance_as_predicted(
        string path,
        int vertices,
        int edges,
        int graphs
    )
    {
        var random = new Random(vertices);
        for (var count = 0; count < graphs; count++)
        {
            var graph = RandomGraph(path, random, vertices, edges);
            NeighbourhoodOracle.AssertAgreesAlongAWalk(
                new Instance(graph),
                Create(path, graph, count),
                new PlainDistance(graph),
                random,
                steps: 60
            );
        }
    }

    [Theory]
    [InlineData("dense", 8, 8)]
    [InlineData("dense", 5, 13)]
    [InlineData("dense", 8, 16)]
    [InlineData("sparse", 3, 43)]
    public void At_the_edges_of_a_word_the_moves_are_still_right(string path, int rows, int columns)
    {
        var grid = Runs.Generate("grid", 1, ("rows", $"{rows}"), ("columns", $"{columns}"));
        NeighbourhoodOracle.AssertAgreesAlongAWalk(
            grid,
            Create(path, grid.Graph, 1),
            new PlainDistance(grid.Graph),
            new Random(1),
            steps: 100
        );
    }

    [Fact]
    public void A_tour_too_long_for_16_bits_gives_the_same_moves()
    {
        // Isolated vertices lengthen the tour and change nothing else.
        var graph = Runs.Generate("grid", 1, ("rows", "12"), ("columns", "12")).Graph;
        var padded = new Graph(
            graph.VertexCount + 65_300,
            [.. graph.From.Select(vertex => vertex + 65_300)],
            [.. graph.To.Select(vertex => vertex + 65_300)]
        );

        Assert.Equal(Runs.Solve(new Instance(graph), "tabu").Tree, Runs.Solve(new Instance(padded), "tabu").Tree);
    }

    [Theory]
    [InlineData("sparse")]
    [InlineData("dense")]
    public void Improving_neutral_and_worsening_ties_are_drawn_uniformly(string path)
    {
        HashSet<long> tiedChanges = [];
        foreach (var (vertices, tenure) in new[] { (6, 2), (12, 0), (12, 3), (12, 12), (16, 10) })
        {
            var graph = Runs.Generate("hard", 1, ("vertices", $"{vertices}")).Graph;
            tiedChanges.UnionWith(
                NeighbourhoodOracle.AssertDrawsUniformlyAlongASearch(
                    graph,
                    Create(path, graph, 1),
                    new PlainDistance(graph),
                    tenure,
                    steps: 60
                )
            );
        }

        Assert.Equal([-1, 0, 1], tiedChanges.Order());
    }

    [Fact]
    public void Improving_ties_are_drawn_uniformly_when_they_are_too_many_to_list()
    {
        var graph = Runs.Generate("grid", 1, ("rows", "25"), ("columns", "25")).Graph;

        Assert.Equal(
            [-1],
            NeighbourhoodOracle.AssertDrawsUniformlyAlongASearch(
                graph,
                Create("sparse", graph, 1),
                new PlainDistance(graph),
                tenure: 0,
                steps: 1
            )
        );
    }

    private static Graph RandomGraph(string path, Random random, int vertices, int edges)
    {
        var graph = BruteForce.RandomGraph(random, vertices, edges);
        var pairs = graph
            .From.Zip(graph.To)
            .DistinctBy(pair => (Math.Min(pair.First, pair.Second), Math.Max(pair.First, pair.Second)))
            .ToList();
        return path == "sparse"
            ? graph
            : new Graph(
                graph.VertexCount,
                [.. pairs.Select(pair => pair.First)],
                [.. pairs.Select(pair => pair.Second)]
            );
    }

    private static INeighbourhood Create(string path, Graph graph, int seed) =>
        path == "sparse"
            ? new SparseNeighbourhood(graph, new Rng(seed), Runs.Monitor(new()))
            : new DenseNeighbourhood(graph, BitRows.Of(graph), new Rng(seed), new RentedArrays());
}
