using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Tests.Regret.Bounds;

public sealed class RegretBoundTests
{
    [Fact]
    public void The_game_never_passes_the_optimum_and_mostly_meets_it()
    {
        var met = 0;
        foreach (var instance in RegretInstances.Random(400))
        {
            var optimum = BruteForce.Optimum(instance);
            var bound = RegretBound.OfReduced(instance.Graph, instance.Costs, RegretBound.UsualWork);
            Assert.InRange(bound, 0, optimum);
            met += bound == optimum ? 1 : 0;
        }

        Assert.InRange(met, 350, 400);
    }

    [Fact]
    public void At_the_largest_costs_the_game_neither_overflows_nor_rounds_up() =>
        Assert.All(RegretInstances.Random(100).Select(RegretInstances.Huge), instance =>
        {
            var optimum = BruteForce.Optimum(instance);
            var bound = RegretBound.OfReduced(instance.Graph, instance.Costs, RegretBound.UsualWork);
            Assert.InRange(bound, 0.45 * optimum, optimum);
        });

    // A mixture of rival trees proves only 3 here, as does the midpoint tree. The optimum is 6.
    [Fact]
    public void One_interval_inside_another_is_bounded_threshold_by_threshold()
    {
        var graph = new Graph(2, [0, 0], [1, 1]);
        Assert.Equal(5, RegretBound.Of(graph, new IntervalCosts([0, 4], [10, 6]), CancellationToken.None));
    }

    [Fact]
    public void Each_added_edge_displaces_what_it_would_from_a_minimum_forest()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 30; trial++)
        {
            var graph = BruteForce.RandomGraph(random, maxVertices: 25, maxEdges: 60);
            long[] costs = [.. graph.From.Select(_ => random.Next(-8, 8))];
            var bottlenecks = new Bottlenecks(graph.VertexCount);
            var total = 0L;
            for (var edge = 0; edge < graph.EdgeCount; edge++)
            {
                var displaced = bottlenecks.Add(graph.From[edge], graph.To[edge], costs[edge]);
                total += costs[edge] - (displaced == Bottlenecks.Infinite ? 0 : displaced);
                var soFar = new Graph(graph.VertexCount, graph.From[..(edge + 1)], graph.To[..(edge + 1)]);
                Assert.Equal(EdgeOrder.MinimumForest(soFar, costs.AsSpan(0, edge + 1)).Sum(kept => costs[kept]), total);
            }
        }
    }

    [Theory]
    [InlineData(50, 5)]
    [InlineData(1000, 5)]
    [InlineData(1000, 1L << 50)]
    public void Sorting_again_keeps_the_last_order_among_equal_keys(int count, long range)
    {
        var random = new Random(1);
        var sort = new RepeatedSort(count);
        int[] expected = [.. Enumerable.Range(0, count)];
        for (var round = 0; round < 3; round++)
        {
            long[] keys = [.. expected.Select(_ => random.NextInt64(range))];
            expected = [.. expected.OrderBy(edge => keys[edge])];
            Assert.Equal(expected, sort.By(keys).ToArray());
        }
    }
}
