using CstGrid.Core.Graphs;

namespace CstGrid.Core.Problems;

/// <summary>Both objectives from scratch. It shares nothing with the solvers, so it can check them.</summary>
public static class Objective
{
    /// <param name="tree">The edges of a spanning forest; anything else throws.</param>
    public static long Of(Instance instance, ReadOnlySpan<int> tree)
    {
        var inTree = MarkSpanningForest(instance.Graph, tree);
        return instance.Costs is { } costs ? Regret(instance.Graph, costs, inTree) : CotreeRank(instance.Graph, inTree);
    }

    private static bool[] MarkSpanningForest(Graph graph, ReadOnlySpan<int> tree)
    {
        if (tree.Length != graph.Rank)
        {
            throw new InvalidOperationException(
                $"The tree has {tree.Length} edges, but spanning the graph takes {graph.Rank}."
            );
        }

        var components = new UnionFind(graph.VertexCount);
        var inTree = new bool[graph.EdgeCount];
        foreach (var edge in tree)
        {
            inTree[edge] = components.Union(graph.From[edge], graph.To[edge])
                ? true
                : throw new InvalidOperationException("The tree has a cycle.");
        }

        return inTree;
    }

    private static long CotreeRank(Graph graph, bool[] inTree)
    {
        var components = new UnionFind(graph.VertexCount);
        var rank = 0;
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            if (!inTree[edge] && components.Union(graph.From[edge], graph.To[edge]))
            {
                rank++;
            }
        }

        return rank;
    }

    private static long Regret(Graph graph, IntervalCosts costs, bool[] inTree)
    {
        var scenario = new long[graph.EdgeCount];
        var byCost = new int[graph.EdgeCount];
        long regret = 0;
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            byCost[edge] = edge;
            scenario[edge] = inTree[edge] ? costs.Upper[edge] : costs.Lower[edge];
            regret += inTree[edge] ? costs.Upper[edge] : 0;
        }

        Array.Sort(scenario, byCost);
        var components = new UnionFind(graph.VertexCount);
        for (var position = 0; position < byCost.Length; position++)
        {
            if (components.Union(graph.From[byCost[position]], graph.To[byCost[position]]))
            {
                regret -= scenario[position];
            }
        }

        return regret;
    }
}
