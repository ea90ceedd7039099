using CstGrid.Core.Central.Rebuild;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Tests.Central.Rebuild;

public sealed class WeightedWalkTests
{
    [Theory]
    [InlineData("grid", "rows=9 columns=9")]
    [InlineData("regular", "vertices=60 degree=3")]
    [InlineData("random", "vertices=60 edges=170")]
    public void Without_heat_a_sweep_lowers_delta_or_adds_no_weight(string family, string size)
    {
        var whole = TestGraphs.Of(family, size);
        var graph = new SubgraphCutter(whole).Cut([.. Enumerable.Range(0, whole.EdgeCount)]);
        var random = new Random(1);
        var weights = graph.From.Select(_ => (double)random.Next(-5, 6)).ToArray();
        var walk = new RebuildMethods().Walk(graph, weights, new Rng(1));
        var inForest = walk.Greedy();
        (int Delta, double Weight) Standing() =>
            (Kernel.Of(graph).Cost(inForest), Forests.EdgesOf(inForest).Sum(edge => weights[edge]));

        var lighterSweeps = 0;
        for (var sweep = 0; sweep < 150; sweep++)
        {
            // Every tenth sweep stirs the split, so that the cold ones have something to gain.
            if (sweep % 10 == 0)
            {
                walk.Sweep(inForest, lossChance: 0.1, temperature: 100);
                inForest = Kernel.Of(graph).CutEdges(inForest);
            }

            var before = Standing();
            walk.Sweep(inForest, lossChance: 0, temperature: 0);
            var after = Standing();

            Assert.True(Forests.IsForest(graph, inForest));
            Assert.True(after.CompareTo(before) <= 0, $"{before} became {after}");
            lighterSweeps += after.Delta == before.Delta && after.Weight < before.Weight ? 1 : 0;
        }

        Assert.InRange(lighterSweeps, 5, 150);
    }
}
