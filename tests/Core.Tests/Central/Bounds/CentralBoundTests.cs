using CstGrid.Core.Central.Bounds;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Tests.Central.Bounds;

public class CentralBoundTests
{
    [Fact]
    public void The_bound_never_exceeds_the_optimum() => Assert.All(TestGraphs.Small(400), graph =>
        {
            var optimum = TestGraphs.Optimum(graph);
            Assert.InRange(CentralBound.Of(graph, default), CentralBound.HalfDiameter(graph, default), optimum);
            Assert.InRange(CentralBound.Of(Kernel.Of(graph), default), 0, optimum);
        });

    [Fact]
    public void Two_forests_reach_the_largest_distance_between_trees() => Assert.All(TestGraphs.Small(150), graph =>
        {
            var forests = BruteForce.SpanningForests(graph).Select(forest => forest.Sum(edge => 1 << edge)).ToArray();
            var union = forests.Max(first => forests.Max(second => int.PopCount(first | second)));
            Assert.Equal(union, TwoForests.Largest(graph, share: 1, default).Count(taken => taken));
        });

    [Fact]
    public void Each_block_is_rounded_up_on_its_own() =>
        Assert.Equal(2, CentralBound.HalfDiameter(new Graph(5, [0, 1, 2, 2, 3, 4], [1, 2, 0, 3, 4, 2]), default));

    [Fact]
    public void Every_hard_optimum_is_proved_from_the_bare_graph()
    {
        foreach (var vertices in Enumerable.Range(2, 49).Select(half => 2 * half).Append(1600))
        {
            Assert.Equal(
                vertices / 2,
                CentralBound.Of(TestGraphs.Of("hard", $"vertices={vertices} shape={vertices}", seed: vertices), default)
            );
        }
    }

    [Theory]
    [InlineData("complete", "vertices=30", 15, 27)]
    [InlineData("regular", "vertices=100 degree=3", 26, 33)]
    [InlineData("regular", "vertices=100 degree=6", 50, 66)]
    public void Many_rivals_prove_more_than_two(string family, string settings, long halfDiameter, long atLeast)
    {
        var graph = TestGraphs.Of(family, settings);

        Assert.Equal(halfDiameter, CentralBound.HalfDiameter(graph, default));
        Assert.InRange(CentralBound.Of(graph, default), atLeast, graph.Rank - 1);
    }

    [Fact]
    public void A_mesh_too_large_to_reduce_gets_half_its_diameter() =>
        Assert.Equal(((399 * 399) + 1) / 2, CentralBound.Of(TestGraphs.Of("grid", "rows=400 columns=400"), default));

    [Fact]
    public void Cancellation_ends_the_bound() =>
        Assert.Throws<OperationCanceledException>(() =>
            CentralBound.Of(TestGraphs.Of("grid", ""), new CancellationToken(canceled: true))
        );
}
