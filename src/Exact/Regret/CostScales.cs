using CstGrid.Core.Graphs;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Exact.Regret;

/// <summary>
/// Makes blocks of a kernel's cost scales. A cluster is a set of vertices that edges priced up to some threshold join,
/// while no edge that leaves it can add less than that. Some best tree spans every cluster by the edges below its
/// threshold. So the dearer edges may all meet a cluster at one vertex.
/// </summary>
internal static class CostScales
{
    /// <returns>The kernel with a new tree side, whose spanning forests are some of the old one's.</returns>
    public static RegretKernel Separate(RegretKernel kernel)
    {
        var graph = kernel.TreeSide;
        long[] leastPrices = [.. Enumerable.Range(0, graph.EdgeCount).Select(kernel.LeastPrice)];
        var byPrice = EdgeOrder.By(kernel.Prices);
        var certain = new UnionFind(graph.VertexCount);
        var possible = new UnionFind(graph.VertexCount);

        // The vertices of each possible component that are not yet in a cluster, or stand for one.
        var clusters = new UnionFind(graph.VertexCount);
        var nextInRing = Enumerable.Range(0, graph.VertexCount).ToArray();

        var from = new int[graph.EdgeCount];
        var to = new int[graph.EdgeCount];
        var isPlaced = new bool[graph.EdgeCount];
        var next = 0;
        foreach (var edge in EdgeOrder.By(leastPrices))
        {
            // An edge of zero width becomes certain only once it is placed.
            for (; isPlaced[byPrice[next]] && kernel.Prices[byPrice[next]] <= leastPrices[edge]; next++)
            {
                var vertex = from[byPrice[next]];
                var isNew = certain.Union(vertex, to[byPrice[next]]);
                if (isNew && certain.SizeOf(vertex) == possible.SizeOf(vertex))
                {
                    Seal(vertex, nextInRing, clusters);
                }
            }

            from[edge] = clusters.Find(graph.From[edge]);
            to[edge] = clusters.Find(graph.To[edge]);
            isPlaced[edge] = true;
            if (possible.Union(from[edge], to[edge]))
            {
                (nextInRing[from[edge]], nextInRing[to[edge]]) = (nextInRing[to[edge]], nextInRing[from[edge]]);
            }
        }

        return kernel with
        {
            TreeSide = Graph.Unchecked(graph.VertexCount, from, to),
        };
    }

    private static void Seal(int vertex, int[] nextInRing, UnionFind clusters)
    {
        var first = clusters.Find(vertex);
        for (var other = nextInRing[first]; other != first; other = nextInRing[other])
        {
            clusters.Union(first, other);
        }

        var representative = clusters.Find(first);
        nextInRing[representative] = representative;
    }
}
