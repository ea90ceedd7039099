using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Reductions;

namespace CstGrid.Core.Tests.Regret.Reductions;

public sealed class RegretReductionTests
{
    [Fact]
    public void With_ties_and_negative_costs_the_reduction_keeps_the_optimum_and_each_regret()
    {
        foreach (var instance in RegretInstances.Random(1000))
        {
            var reduction = new RegretReduction(instance.Graph, instance.Costs);
            var reduced = new Instance(reduction.Graph, reduction.Costs);
            Assert.Equal(BruteForce.Optimum(instance), BruteForce.Optimum(reduced));
            Assert.All(BruteForce.SpanningForests(reduced.Graph), forest =>
                Assert.Equal(Objective.Of(reduced, forest), Objective.Of(instance, reduction.Expand(forest)))
            );
        }
    }

    [Fact]
    public void The_blocks_share_out_the_edges_and_their_optima_add_up() =>
        Assert.All(RegretInstances.Random(200, maxVertices: 8), instance =>
        {
            var blocks = RegretBlock.Split(instance.Graph, instance.Costs);
            var optima = blocks.Sum(block => BruteForce.Optimum(new Instance(block.Graph, block.Costs)));
            Assert.Equal(BruteForce.Optimum(instance), optima);
            Assert.Equal(
                Enumerable.Range(0, instance.Graph.EdgeCount),
                blocks.SelectMany(block => block.Edges).Order()
            );
        });

    [Fact]
    public void A_dear_edge_is_removed_and_a_cheap_one_is_fixed()
    {
        var reduction = new RegretReduction(
            new Graph(4, [0, 1, 2, 1, 0], [1, 2, 3, 3, 3]),
            new IntervalCosts([0, 2, 3, 4, 9], [1, 6, 7, 8, 12], 0)
        );

        Assert.Equal([0], reduction.Expand([]));
        Assert.Equal([2, 3, 4], reduction.Costs.Lower.ToArray());
        Assert.Equal(3, reduction.Graph.VertexCount);
    }

    [Fact]
    public void When_all_costs_are_one_number_a_single_tree_is_left()
    {
        var triangle = RegretInstances.AllAlike(new Graph(3, [0, 1, 2], [1, 2, 0]), 5, 5);

        var reduction = new RegretReduction(triangle.Graph, triangle.Costs);

        Assert.Equal(0, reduction.Graph.EdgeCount);
        Assert.Equal(0, Objective.Of(triangle, reduction.Expand([])));
    }
}
