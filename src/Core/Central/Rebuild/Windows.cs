using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>Cuts a large kernel into windows: small kernels for which every edge outside is decided as it stands.</summary>
internal static class Windows
{
    /// <summary>
    /// The <see cref="NestedPieces"/> of a kernel. Their <see cref="Kernel.Edges"/> are numbers in
    /// <paramref name="whole"/>, and they may have loops.
    /// </summary>
    /// <param name="inForest">The caller may change it within the window that it holds.</param>
    public static IEnumerable<Kernel> Of(Kernel whole, bool[] inForest, int size, Rng rng)
    {
        var renumbered = whole with { Edges = [.. Enumerable.Range(0, whole.EdgeCount)] };
        Kernel Cut(Kernel parent, int[] edges) => Minor(parent, edges, inForest);
        return NestedPieces.Of(renumbered, whole.CotreeSide, size, rng, Cut).Select(next => next.Piece);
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
