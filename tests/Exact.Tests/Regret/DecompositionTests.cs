using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Exact.Regret;

namespace CstGrid.Exact.Tests.Regret;

public sealed class DecompositionTests
{
    [Fact]
    public void After_any_choices_the_parts_keep_each_regret_and_the_least()
    {
        var random = new Random(1);
        var splits = 0;
        foreach (var instance in RegretInstances.Random(200).Concat(RegretInstances.AtSeveralScales(300, 7, 11)))
        {
            var forests = BruteForce.SpanningForests(instance.Graph);
            var choices = ChoicesOf(forests[random.Next(forests.Count)], instance.Graph.EdgeCount, random);
            var decomposition = Decompose(instance, choices);
            var costed = decomposition.Parts.Select(CostedTrees).ToArray();
            splits += costed.Length > 1 ? 1 : 0;

            var least = forests.Where(forest => Agrees(forest, choices)).Min(forest => Objective.Of(instance, forest));
            Assert.Equal(least, decomposition.Offset + costed.Sum(trees => trees.Min(tree => tree.Cost)));

            var picked = Array.ConvertAll(costed, trees => trees[random.Next(trees.Length)]);
            int[] whole = [.. decomposition.FixedEdges, .. picked.SelectMany(tree => tree.Edges)];
            Assert.True(Agrees(whole, choices));
            Assert.Equal(Objective.Of(instance, whole), decomposition.Offset + picked.Sum(tree => tree.Cost));
        }

        Assert.InRange(splits, 30, 500);
    }

    [Fact]
    public void A_cheap_triangle_and_the_dear_edges_to_it_are_two_parts()
    {
        var graph = new Graph(4, [0, 1, 2, 0, 1, 2], [1, 2, 0, 3, 3, 3]);
        var instance = new Instance(graph, new IntervalCosts([0, 0, 0, 5, 5, 5], [5, 5, 5, 9, 9, 9]));

        var parts = Decompose(instance, new Choice[6]).Parts;

        Assert.Equal(
            [
                [0, 1, 2],
                [3, 4, 5],
            ],
            parts.Select(part => part.Edges)
        );
        Assert.All(parts, part => Assert.True(part.IsCentral));
    }

    private static Decomposition Decompose(Instance instance, Choice[] choices)
    {
        var whole = new Part(RegretKernel.Of(instance.Graph, instance.Costs), [.. Enumerable.Range(0, choices.Length)]);
        return new Decomposition(whole, choices, new StepCounter(_ => { }));
    }

    private static Choice[] ChoicesOf(int[] forest, int edgeCount, Random random)
    {
        var choices = new Choice[edgeCount];
        foreach (var edge in Enumerable.Range(0, edgeCount).Where(_ => random.Next(6) == 0))
        {
            choices[edge] = forest.Contains(edge) ? Choice.In : Choice.Out;
        }

        return choices;
    }

    private static bool Agrees(int[] forest, Choice[] choices) =>
        choices.Index().All(edge => edge.Item != (forest.Contains(edge.Index) ? Choice.Out : Choice.In));

    private static (int[] Edges, long Cost)[] CostedTrees(Part part)
    {
        var rival = new Rival(part.Kernel);
        long CostOf(int[] tree) => rival.CostOf(Forests.Marks(part.Edges.Length, tree));
        var trees = BruteForce.SpanningForests(part.Kernel.TreeSide);
        return [.. trees.Select(tree => (Array.ConvertAll(tree, edge => part.Edges[edge]), CostOf(tree)))];
    }
}
