using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Tests.Problems;

public class ObjectiveTests
{
    [Theory]
    [InlineData("complete", "vertices=3")]
    [InlineData("random", "vertices=63 edges=110")]
    [InlineData("random", "vertices=64 edges=130")]
    [InlineData("random", "vertices=65 edges=140")]
    [InlineData("random", "vertices=129 edges=390")]
    [InlineData("hard", "vertices=100")]
    public void On_the_matrix_delta_is_the_rank_of_the_cotree(string family, string settings)
    {
        var instance = new Instance(TestGraphs.Of(family, settings));

        Assert.NotNull(instance.Matrix);
        ExpectCotreeRanks(instance);
    }

    [Fact]
    public void The_matrix_allows_for_several_components()
    {
        var twoCliques = new Graph(9, [0, 0, 0, 1, 1, 2, 5, 5, 5, 6, 6, 7], [1, 2, 3, 2, 3, 3, 6, 7, 8, 7, 8, 8]);
        var instance = new Instance(twoCliques);

        Assert.NotNull(instance.Matrix);
        ExpectCotreeRanks(instance);
    }

    [Fact]
    public void An_edge_stays_in_the_cotree_when_its_parallel_twin_is_in_the_tree()
    {
        var doubledPath = new Instance(new Graph(3, [0, 1, 1, 2], [1, 0, 2, 1]));

        Assert.Equal(2, Objective.Of(doubledPath, [0, 2]));
    }

    // Searched trees leave cotrees of many components, and random ones of few.
    private static void ExpectCotreeRanks(Instance instance)
    {
        var graph = instance.Graph;
        for (var seed = 1; seed <= 5; seed++)
        {
            Expect(Runs.Solve(instance, "random", seed).Tree);
            Expect(Runs.Solve(instance, "tabu", seed, ("iterations", "40")).Tree);
        }

        void Expect(int[] tree)
        {
            var others = Enumerable.Range(0, graph.EdgeCount).Except(tree).ToArray();
            var from = others.Select(edge => graph.From[edge]);
            var to = others.Select(edge => graph.To[edge]);
            Assert.Equal(new Graph(graph.VertexCount, from, to).Rank, Objective.Of(instance, tree));
        }
    }
}
