using CstGrid.Core.Graphs;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Tabu;

/// <summary>Δ by one union-find pass over the cotree.</summary>
internal sealed class PlainDistance(Graph graph) : IPlainObjective
{
    private readonly UnionFind _components = new(graph.VertexCount);

    public long Of(ReadOnlySpan<int> tree, bool[] inTree)
    {
        var components = _components;
        var from = graph.From;
        var to = graph.To;
        var rank = 0;
        components.Reset();
        for (var edge = 0; edge < inTree.Length; edge++)
        {
            if (!inTree[edge] && components.Union(from[edge], to[edge]))
            {
                rank++;
            }
        }

        return rank;
    }
}
