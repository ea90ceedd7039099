using CstGrid.Core.Graphs;

namespace CstGrid.Core.Problems;

/// <summary>Both objectives from scratch. It shares nothing with the solvers, so it can check them.</summary>
public static class Objective
{
    /// <summary>A tree's Δ, or its maximum regret in the whole units of <see cref="IntervalCosts"/>.</summary>
    /// <param name="instance">Its costs, or the lack of them, choose the objective.</param>
    /// <param name="tree">The edge numbers of a spanning forest, in any order.</param>
    /// <exception cref="InputException">The edges are not a spanning forest.</exception>
    public static long Of(Instance instance, ReadOnlySpan<int> tree)
    {
        var graph = instance.Graph;
        CheckSpanningForest(graph, tree);
        if (instance.Costs is null)
        {
            return instance.Matrix?.RankWithout(tree) ?? CotreeRank(graph, Mark(graph, tree));
        }

        return Regret(graph, instance.Costs, Mark(graph, tree));
    }

    /// <summary>The same for a tree that a solver built, whose flaws are no mistake of the user's.</summary>
    /// <exception cref="InvalidOperationException">The edges are not a spanning forest.</exception>
    internal static long OfSolverTree(Instance instance, ReadOnlySpan<int> tree)
    {
        try
        {
            return Of(instance, tree);
        }
        catch (InputException flaw)
        {
            throw new InvalidOperationException($"The solver gave a wrong answer: {flaw.Message}.", flaw);
        }
    }

    private static void CheckSpanningForest(Graph graph, ReadOnlySpan<int> tree)
    {
        if (tree.Length != graph.Rank)
        {
            throw new InputException($"the tree has {tree.Length} edges, but spanning the graph takes {graph.Rank}");
        }

        var components = new UnionFind(graph.VertexCount);
        foreach (var edge in tree)
        {
            if (edge < 0 || edge >= graph.EdgeCount)
            {
                throw new InputException($"the tree has edge {edge}, but the {graph.EdgeCount} edges count from 0");
            }

            if (!components.Union(graph.From[edge], graph.To[edge]))
            {
                throw new InputException($"the tree has a cycle, which edge {edge} closes");
            }
        }
    }

    private static bool[] Mark(Graph graph, ReadOnlySpan<int> tree)
    {
        var inTree = new bool[graph.EdgeCount];
        foreach (var edge in tree)
        {
            inTree[edge] = true;
        }

        return inTree;
    }

    private static long CotreeRank(Graph graph, bool[] inTree)
    {
        var components = new UnionFind(graph.VertexCount);
        var rank = 0;

        // Some vertex of each vertex's component. Most edges of a dense graph join two vertices with the same one.
        var lastRoot = new int[graph.VertexCount];
        for (var vertex = 0; vertex < lastRoot.Length; vertex++)
        {
            lastRoot[vertex] = vertex;
        }

        var from = graph.From.AsSpan();
        var to = graph.To.AsSpan();
        for (var edge = 0; edge < from.Length; edge++)
        {
            if (lastRoot[from[edge]] == lastRoot[to[edge]] || inTree[edge])
            {
                continue;
            }

            rank += components.Union(from[edge], to[edge]) ? 1 : 0;
            var root = components.Find(from[edge]);
            lastRoot[from[edge]] = root;
            lastRoot[to[edge]] = root;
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
