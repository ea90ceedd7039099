using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Regret.Scenarios;

/// <summary>The costs that are worst for a tree: upper on its own edges, and lower on the others.</summary>
internal sealed class WorstScenario(Graph graph, IntervalCosts costs)
{
    private readonly UnionFind _components = new(graph.VertexCount);

    /// <summary>
    /// Every edge at both ends of its interval, cheapest first. One sort so serves every tree's scenario.
    /// </summary>
    public IntervalEnd[] CheapestFirst { get; } = SortEnds(costs);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(int edge, bool inTree) => (inTree ? costs.Upper : costs.Lower)[edge];

    /// <summary>The tree's cost less the minimum spanning forest's, by Kruskal's algorithm.</summary>
    /// <param name="forest">Receives that forest's edges.</param>
    public long Regret(ReadOnlySpan<int> tree, bool[] inTree, Span<int> forest)
    {
        var ends = CheapestFirst;
        var from = graph.From;
        var to = graph.To;
        var regret = 0L;
        var size = 0;
        _components.Reset();
        for (var position = 0; size < forest.Length; position++)
        {
            var (edge, isUpper) = ends[position];
            if (inTree[edge] == isUpper && _components.Union(from[edge], to[edge]))
            {
                // Both forests have the same size, so one loop sums both costs.
                regret += costs.Upper[tree[size]] - CostOf(edge, isUpper);
                forest[size] = edge;
                size++;
            }
        }

        return regret;
    }

    private static IntervalEnd[] SortEnds(IntervalCosts costs)
    {
        var edgeCount = costs.Lower.Length;
        var order = EdgeOrder.By([.. costs.Lower, .. costs.Upper]);
        return Array.ConvertAll(order, index => new IntervalEnd(index % edgeCount, IsUpper: index >= edgeCount));
    }

    public readonly record struct IntervalEnd(int Edge, bool IsUpper);
}
