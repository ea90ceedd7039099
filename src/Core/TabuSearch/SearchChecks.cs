using System.Diagnostics;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.TabuSearch;

/// <summary>
/// What the kernels' assertions share. A check draws no random numbers, and allocates nothing once the search is under
/// way, so a checked build searches exactly like a released one.
/// </summary>
internal static class SearchChecks
{
    private const int SmallSize = 256;

    [ThreadStatic]
    private static UnionFind? _components;

    /// <summary>Whether every iteration can afford checks that read the whole graph.</summary>
    public static bool IsSmall(Graph graph) => graph.VertexCount + graph.EdgeCount <= SmallSize;

    /// <summary>Does nothing unless the graph is small.</summary>
    [Conditional("DEBUG")]
    public static void AssertSpanning(Graph graph, ReadOnlySpan<int> forest)
    {
        if (!IsSmall(graph))
        {
            return;
        }

        Debug.Assert(forest.Length == graph.Rank, "The forest has the wrong number of edges.");
        var components = Singletons();
        foreach (var edge in forest)
        {
            var joinsTwoTrees = components.Union(graph.From[edge], graph.To[edge]);
            Debug.Assert(joinsTwoTrees, "The forest has a cycle.");
        }
    }

    /// <summary>The components of a small graph without the tree's edges, valid until the next check.</summary>
    public static UnionFind CotreeComponents(Graph graph, ReadOnlySpan<int> tree, out int rank)
    {
        var components = Singletons();
        rank = 0;
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            if (!tree.Contains(edge) && components.Union(graph.From[edge], graph.To[edge]))
            {
                rank++;
            }
        }

        return components;
    }

    private static UnionFind Singletons()
    {
        _components ??= new UnionFind(SmallSize);
        _components.Reset();
        return _components;
    }
}
