using CstGrid.Core.Graphs;

namespace CstGrid.Core.Tabu;

/// <summary>Kruskal over shuffled edges. The shuffle goes only as far as the forest needs.</summary>
internal sealed class RandomTrees(Graph graph, Rng rng) : IStartingTrees
{
    private readonly int[] _edges = [.. Enumerable.Range(0, graph.EdgeCount)];
    private readonly UnionFind _components = new(graph.VertexCount);

    public ReadOnlySpan<int> Next()
    {
        var (edges, from, to, rank) = (_edges, graph.From, graph.To, graph.Rank);
        _components.Reset();
        for (int drawn = 0, kept = 0; kept < rank; drawn++)
        {
            var chosen = drawn + rng.Next(edges.Length - drawn);
            var edge = edges[chosen];
            (edges[chosen], edges[drawn]) = (edges[drawn], edge);
            if (_components.Union(from[edge], to[edge]))
            {
                (edges[drawn], edges[kept]) = (edges[kept], edge);
                kept++;
            }
        }

        return edges.AsSpan(0, rank);
    }
}
