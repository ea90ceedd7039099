using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Tests.Central.Reductions;

public class ReductionTests
{
    [Fact]
    public void Optimal_kernel_forests_lift_to_an_optimal_tree()
    {
        var partlyReduced = 0;
        foreach (var graph in TestGraphs.Small(600))
        {
            var instance = new Instance(graph);
            var reduction = Reduction.Of(graph);
            var optimum = TestGraphs.Optimum(graph);

            Assert.Equal(optimum, reduction.Offset + reduction.Kernels.Sum(TestGraphs.Optimum));
            Assert.Equal(
                optimum,
                Objective.Of(instance, reduction.Lift([.. reduction.Kernels.Select(TestGraphs.BestForest)]))
            );
            partlyReduced += reduction.Kernels.Any(kernel => kernel.EdgeCount < graph.EdgeCount) ? 1 : 0;
        }

        Assert.InRange(partlyReduced, 50, 600);
    }

    [Fact]
    public void The_unreduced_kernel_has_the_optimum_of_the_definition() =>
        Assert.All(TestGraphs.Small(30), graph =>
            Assert.Equal(BruteForce.Optimum(new Instance(graph)), TestGraphs.Optimum(graph))
        );

    [Fact]
    public void Any_two_graphs_on_the_same_edges_keep_their_optimum()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 1500; trial++)
        {
            var edges = random.Next(1, 11);
            var whole = new Kernel(WithLoops(random, edges), WithLoops(random, edges), [.. Enumerable.Range(0, edges)]);
            var reduction = Reduction.Of(whole, () => { });
            var lifted = reduction.Lift([.. reduction.Kernels.Select(TestGraphs.BestForest)]);

            Assert.Equal(TestGraphs.Optimum(whole), reduction.Offset + reduction.Kernels.Sum(TestGraphs.Optimum));
            Assert.Equal(
                (whole.TreeSide.Rank, TestGraphs.Optimum(whole)),
                (lifted.Length, whole.Cost(Forests.Marks(edges, lifted)))
            );
        }
    }

    [Fact]
    public void Empty_kernel_forests_lift_to_a_spanning_forest() => Assert.All(TestGraphs.Small(100), graph =>
        {
            var reduction = Reduction.Of(graph);
            Assert.InRange(
                Objective.Of(
                    new Instance(graph),
                    reduction.Lift([.. reduction.Kernels.Select(_ => Array.Empty<int>())])
                ),
                reduction.Offset,
                graph.Rank
            );
        });

    [Fact]
    public void A_long_cycle_is_solved_without_recursion()
    {
        const int Length = 200_000;
        var reduction = Reduction.Of(
            Graph.Unchecked(Length, [.. Enumerable.Range(0, Length)], [.. Enumerable.Range(1, Length - 1), 0])
        );

        Assert.Equal((1, 0), (reduction.Offset, reduction.Kernels.Count));
    }

    [Fact]
    public void Edges_are_in_series_exactly_when_they_form_a_cut() => Assert.All(TestGraphs.Small(200), graph =>
        {
            var classes = EdgeClasses.Series(new DepthFirstForest(graph));
            var edges = Enumerable.Range(0, graph.EdgeCount).ToArray();
            var bridges = edges.Where(edge => Disconnects(edge)).ToArray();

            Assert.Equal(bridges, edges.Where(edge => classes[edge] == EdgeClasses.Bridge));
            Assert.All(edges.Except(bridges), edge =>
                Assert.Equal(
                    edges.Except(bridges).Where(other => other == edge || Disconnects(edge, other)),
                    edges.Where(other => classes[other] == classes[edge])
                )
            );

            bool Disconnects(params int[] removed) =>
                Forests.Complete(graph, [.. edges.Except(removed)]).Length < graph.Rank;
        });

    [Fact]
    public void Two_triangles_and_a_bridge_are_three_blocks()
    {
        var blocks = new Blocks(Graph.Unchecked(7, [0, 1, 2, 2, 3, 4, 4], [1, 2, 0, 3, 4, 2, 5]));

        Assert.Equal([0, 0, 0, 1, 1, 1, 2], blocks.OfEdge);
        Assert.Equal(5, blocks.Separate().Rank);
    }

    private static Graph WithLoops(Random random, int edges)
    {
        var vertices = random.Next(2, 7);
        return Graph.Unchecked(vertices, Ends(), Ends());

        int[] Ends() => [.. Enumerable.Range(0, edges).Select(_ => random.Next(vertices))];
    }
}
