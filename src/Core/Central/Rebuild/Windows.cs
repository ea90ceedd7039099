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

    /// <summary>
    /// Every edge is in one window, whose <see cref="Kernel.Edges"/> are numbers in <paramref name="whole"/>.
    /// Windows may have loops.
    /// </summary>
    /// <param name="inForest">The caller may change it within the window that it holds.</param>
    /// <returns>
    /// The windows, and before them the larger pieces that they are cut from, so that the caller can stop in good time.
    /// </returns>
    public static IEnumerable<Kernel> Of(Kernel whole, bool[] inForest, int size, Rng rng)
    {
        Stack<(Kernel Parent, int[] Edges)> pending = [];
        var renumbered = whole with { Edges = [.. Enumerable.Range(0, whole.EdgeCount)] };
        Divide(renumbered, EdgesByRegion(whole.CotreeSide, size, rng));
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
            var windowsPerBranch = ((order.Length - 1) / size / Branches) + 1;
            var branches = order.Chunk(windowsPerBranch * size);
            foreach (var edges in branches.Reverse())
            {
                pending.Push((piece, edges));
            }
        }
    }

    /// <summary>Grows one ball of <paramref name="size"/> edges after another, each from the earlier rims.</summary>
    private static int[] EdgesByRegion(Graph graph, int size, Rng rng)
    {
        var order = new int[graph.EdgeCount];
        var count = 0;
        var isTaken = new bool[graph.EdgeCount];
        var isExpanded = new bool[graph.VertexCount];
        Queue<int> ball = [];
        Queue<int> rim = [];
        var root = rng.Next(graph.VertexCount);
        while (count < order.Length)
        {
            if (!ball.TryDequeue(out var vertex) && !rim.TryDequeue(out vertex))
            {
                root = (root + 1) % graph.VertexCount;
                vertex = root;
            }

            if (isExpanded[vertex])
            {
                continue;
            }

            isExpanded[vertex] = true;
            var fullBallsBefore = count / size;
            foreach (var edge in graph.Adjacency.EdgesOf(vertex))
            {
                if (!isTaken[edge])
                {
                    isTaken[edge] = true;
                    order[count] = edge;
                    count++;
                    ball.Enqueue(graph.OtherEnd(edge, vertex));
                }
            }

            var isBallFull = count / size > fullBallsBefore;
            while (isBallFull && ball.TryDequeue(out var unexpanded))
            {
                rim.Enqueue(unexpanded);
            }
        }

        return order;
    }

    /// <summary>The kernel that is left when all of the parent's other edges are decided as they stand.</summary>
    private static Kernel Minor(Kernel parent, int[] edges, bool[] inForest)
    {
        var treeSide = parent.TreeSide;
        var cotreeSide = parent.CotreeSide;
        var joinedByTree = new UnionFind(treeSide.VertexCount);
        var joinedByCotree = new UnionFind(cotreeSide.VertexCount);
        var isInside = Forests.Marks(parent.EdgeCount, edges);
        for (var edge = 0; edge < isInside.Length; edge++)
        {
            if (isInside[edge])
            {
                continue;
            }

            if (inForest[parent.Edges[edge]])
            {
                joinedByTree.Union(treeSide.From[edge], treeSide.To[edge]);
            }
            else
            {
                joinedByCotree.Union(cotreeSide.From[edge], cotreeSide.To[edge]);
            }
        }

        return new Kernel(
            new SubgraphCutter(treeSide, joinedByTree).Cut(edges),
            new SubgraphCutter(cotreeSide, joinedByCotree).Cut(edges),
            Array.ConvertAll(edges, edge => parent.Edges[edge])
        );
    }
}
