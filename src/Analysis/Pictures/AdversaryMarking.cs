using System.Diagnostics;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Analysis.Pictures;

/// <summary>Marks the adversary: the cheapest tree under the costs that are worst for ours.</summary>
internal static class AdversaryMarking
{
    private static readonly EdgeLook Shared = new(Inks.Black, Width: 2.2, Layer: 1);
    private static readonly EdgeLook Ours = new(Inks.Blue, Width: 4.2, Layer: 2);
    private static readonly EdgeLook Theirs = new(Inks.Vermilion, Width: 3.4, Layer: 3, IsDashed: true);
    private static readonly EdgeLook Unused = new(Inks.LightGrey, Width: 1.1, Layer: 0, MayFade: true);
    private static readonly VertexLook Vertex = new(Inks.Paper, Inks.Black, Radius: 4.5);

    public static Marking Of(Instance instance, bool[] inTree, long regret)
    {
        var costs = instance.Costs!;
        var scenario = inTree.Select((isIn, edge) => isIn ? costs.Upper[edge] : costs.Lower[edge]).ToArray();
        var inAdversary = CheapestForest(instance.Graph, scenario, inTree);
        var ourCost = scenario.Where((_, edge) => inTree[edge]).Sum();
        var theirCost = scenario.Where((_, edge) => inAdversary[edge]).Sum();
        Debug.Assert(ourCost - theirCost == regret);

        var edges = inTree.Zip(inAdversary, LookOf).ToArray();
        string[] explanation =
        [
            "At worst, the tree's edges have their upper costs and all others their lower costs.",
            $"Then the tree costs {Value(ourCost)}, and the cheapest tree, its adversary, costs {Value(theirCost)}.",
        ];
        LegendEntry[] legend =
        [
            Entry(Shared, "In both the tree and its adversary"),
            Entry(Ours, "Only in the tree"),
            Entry(Theirs, "Only in the adversary"),
            Entry(Unused, "In neither"),
        ];
        var vertices = Enumerable.Repeat(Vertex, instance.Graph.VertexCount).ToArray();
        return new Marking($"regret {Value(regret)}", explanation, edges, vertices, legend);

        decimal Value(long units) => Units.ToValue(units, instance.Decimals);

        LegendEntry Entry(EdgeLook look, string text) => new($"{text}: {edges.Count(look.Equals):N0}", [look], []);
    }

    // Ties go to our tree, so that every exchange that is marked adds to the regret.
    private static bool[] CheapestForest(Graph graph, long[] scenario, bool[] inTree)
    {
        var components = new UnionFind(graph.VertexCount);
        var inForest = new bool[graph.EdgeCount];
        var edges = Enumerable.Range(0, graph.EdgeCount);
        foreach (var edge in edges.OrderBy(edge => scenario[edge]).ThenByDescending(edge => inTree[edge]))
        {
            inForest[edge] = components.Union(graph.From[edge], graph.To[edge]);
        }

        return inForest;
    }

    private static EdgeLook LookOf(bool inTree, bool inAdversary) =>
        (inTree, inAdversary) switch
        {
            (true, true) => Shared,
            (true, false) => Ours,
            (false, true) => Theirs,
            (false, false) => Unused,
        };
}
