using System.Numerics;
using CstGrid.Core.Central.Reductions;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Finds the vertices whose isolation would close at most one cycle, and so loses nothing. In a good split they are
/// one in a hundred, and this scan costs far less than trying each vertex. It is only a hint: trees are told apart by a hash.
/// </summary>
internal sealed class EasyVertices(Kernel kernel)
{
    private readonly int[] _roots = new int[kernel.TreeSide.VertexCount];
    private readonly (ulong Trees, long Edges)[] _uncut = new (ulong, long)[kernel.CotreeSide.VertexCount];
    private readonly int[] _found = new int[kernel.CotreeSide.VertexCount + 1];
    private readonly (int From, int To, int TreeFrom, int TreeTo)[] _ends =
    [
        .. Enumerable
            .Range(0, kernel.EdgeCount)
            .Select(edge =>
                (
                    kernel.CotreeSide.From[edge],
                    kernel.CotreeSide.To[edge],
                    kernel.TreeSide.From[edge],
                    kernel.TreeSide.To[edge]
                )
            ),
    ];

    public int WorkPerScan => kernel.EdgeCount + (3 * _roots.Length);

    /// <summary>Valid until the next call.</summary>
    public Span<int> Scan(Partition partition, RootedForest cutEdges)
    {
        var (partOf, roots, uncut, found) = (partition.PartOf, _roots, _uncut, _found);
        cutEdges.FindRoots(roots);
        foreach (var (from, to, treeFrom, treeTo) in _ends)
        {
            long isUncut = partOf[from] == partOf[to] ? 1 : 0;
            var trees = ((1UL << roots[treeFrom]) | (1UL << roots[treeTo])) & (ulong)-isUncut;
            uncut[from].Trees |= trees;
            uncut[from].Edges += isUncut;
            uncut[to].Trees |= trees;
            uncut[to].Edges += isUncut;
        }

        var count = 0;
        for (var vertex = 0; vertex < uncut.Length; vertex++)
        {
            var (trees, edges) = uncut[vertex];
            uncut[vertex] = default;
            found[count] = vertex;
            count += (ulong)(edges - 1) < (ulong)BitOperations.PopCount(trees) ? 1 : 0;
        }

        return found.AsSpan(0, count);
    }
}
