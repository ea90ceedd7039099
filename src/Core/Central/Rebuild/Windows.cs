using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Cuts a large kernel into windows: small kernels for which every edge outside is decided as it stands.
/// Cutting pieces out of pieces makes a whole pass cost O(m log m), where each window alone would cost O(m).
/// </summary>
internal static class Windows
{
    private const int Branches = 4;

    /// <summary>Every edge is in one window, whose <see cref="Kernel.Edges"/> are numbers in <paramref name="whole"/>. Windows may have loops.</summary>
    /// <param name="inForest">The caller may change it within the window that it holds.</param>
    /// <returns>The windows, and before them the larger pieces that they are cut from, so that the caller can stop in good time.</returns>
    public static IEnumerable<Kernel> Of(Kernel whole, bool[] inForest, int size, Rng rng)
    {
        Stack<(Kernel Parent, int[] Edges)> pending = [];
        Divide(
            whole with
            {
                Edges = [.. Enumerable.Range(0, whole.EdgeCount)],
            },
            EdgesByRegion(whole.CotreeSide, size, rng)
        );
        while (pending.TryPop(out var next))
        {
            var piece = Minor(next.Parent, next.Edges, inForest);
            yield return piece;
            if (piece.EdgeCount > size)
            {
                Divide(piece, [.. Enumerable.Range(0, piece.EdgeCount)]);
            }
        }

        void Divide(Kernel piece, int[] order)
        {
            var windowsEach = ((order.Length - 1) / size / Branches) + 1;
            foreach (var edges in order.Chunk(windowsEach * size).Reverse())
            {
                pending.Push((piece, edges));
            }
        }
    }

    /// <summary>Grows one ball of <paramref name="size"/> edges after another, each from the rim of the earlier ones.</summary>
    private static int[] EdgesByRegion(Graph graph, int size, Rng rng)
    {
        var (order, count) = (new int[graph.EdgeCount], 0);
        var (taken, done) = (new bool[graph.EdgeCount], new bool[graph.VertexCount]);
        Queue<int> ball = [],
            rim = [];
        for (var spare = rng.Next(graph.VertexCount); count < order.Length; )
        {
            if (!ball.TryDequeue(out var vertex) && !rim.TryDequeue(out vertex))
            {
                vertex = spare = (spare + 1) % graph.VertexCount;
            }

            var fullBefore = count / size;
            foreach (var edge in done[vertex] ? [] : graph.Adjacency.EdgesOf(vertex))
            {
                if (!taken[edge])
                {
                    taken[order[count++] = edge] = true;
                    ball.Enqueue(graph.OtherEnd(edge, vertex));
                }
            }

            done[vertex] = true;
            while (count / size > fullBefore && ball.TryDequeue(out var left))
            {
                rim.Enqueue(left);
            }
        }

        return order;
    }

    private static Kernel Minor(Kernel parent, int[] edges, bool[] inForest)
    {
        var (treeSide, cotreeSide) = (parent.TreeSide, parent.CotreeSide);
        var (tree, cotree) = (new UnionFind(treeSide.VertexCount), new UnionFind(cotreeSide.VertexCount));
        var inside = Forests.Marks(parent.EdgeCount, edges);
        for (var edge = 0; edge < inside.Length; edge++)
        {
            if (!inside[edge])
            {
                var (side, joined) = inForest[parent.Edges[edge]] ? (treeSide, tree) : (cotreeSide, cotree);
                joined.Union(side.From[edge], side.To[edge]);
            }
        }

        return new Kernel(
            new SubgraphCutter(treeSide, tree).Cut(edges),
            new SubgraphCutter(cotreeSide, cotree).Cut(edges),
            Array.ConvertAll(edges, edge => parent.Edges[edge])
        );
    }
}
