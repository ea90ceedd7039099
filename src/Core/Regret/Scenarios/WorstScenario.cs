using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Regret.Scenarios;

/// <summary>The costs that are worst for a tree: upper on its own edges, and lower on the others.</summary>
internal sealed class WorstScenario(Graph graph, IntervalCosts costs)
{
    private readonly UnionFind _components = new(graph.VertexCount);

    /// <summary>Every edge at both ends of its interval, cheapest first. One sort so serves every tree's scenario.</summary>
    public Offer[] Offers { get; } =
        Array.ConvertAll(EdgeOrder.By([.. costs.Lower, .. costs.Upper]), index => new Offer(
            index % graph.EdgeCount,
            IsUpper: index >= graph.EdgeCount
        ));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(int edge, bool inTree) => (inTree ? costs.Upper : costs.Lower)[edge];

    /// <summary>The tree's cost less the minimum spanning forest's, by Kruskal's algorithm.</summary>
    /// <param name="forest">Receives that forest's edges.</param>
    public long Regret(ReadOnlySpan<int> tree, bool[] inTree, Span<int> forest)
    {
        var (offers, from, to, regret) = (Offers, graph.From, graph.To, 0L);
        _components.Reset();
        for (int position = 0, size = 0; size < forest.Length; position++)
        {
            var (edge, isUpper) = offers[position];
            if (inTree[edge] == isUpper && _components.Union(from[edge], to[edge]))
            {
                regret += costs.Upper[tree[size]] - CostOf(edge, isUpper);
                forest[size++] = edge;
            }
        }

        return regret;
    }

    public readonly record struct Offer(int Edge, bool IsUpper);
}
