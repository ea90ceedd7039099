using System.Numerics;
using CstGrid.Core.Central.Reductions;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Finds the vertices whose isolation would close at most one cycle, and so loses nothing. In a good split they are
/// one in a hundred, and this scan costs far less than trying each vertex. It is only a hint: trees are told apart
/// by a hash.
/// </summary>
internal sealed class EasyVertices(Kernel kernel)
{
    private readonly int[] _roots = new int[kernel.TreeSide.VertexCount];

    // For each vertex, how many uncut edges it has, and a bit for each tree of cut edges that they touch.
    private readonly (ulong Trees, long Edges)[] _uncut = new (ulong, long)[kernel.CotreeSide.VertexCount];
    private readonly int[] _found = new int[kernel.CotreeSide.VertexCount + 1];
    private readonly (int From, int To, int TreeFrom, int TreeTo)[] _ends = EndsOnBothSides(kernel);

    public int WorkPerScan => kernel.EdgeCount + (3 * _roots.Length);

    /// <summary>Valid until the next call. Its loops have no branches, which would be hard to predict.</summary>
    public Span<int> Scan(Partition partition, CutEdgeForest cutEdges)
    {
        var partOf = partition.PartOf;
        var roots = _roots;
        var uncut = _uncut;
        var found = _found;
        cutEdges.FindRoots(roots);
        foreach (var (from, to, treeFrom, treeTo) in _ends)
        {
            long oneIfUncut = partOf[from] == partOf[to] ? 1 : 0;
            var allBitsIfUncut = (ulong)-oneIfUncut;

            // A shift counts modulo 64, which is the hash.
            var trees = ((1UL << roots[treeFrom]) | (1UL << roots[treeTo])) & allBitsIfUncut;
            uncut[from].Trees |= trees;
            uncut[from].Edges += oneIfUncut;
            uncut[to].Trees |= trees;
            uncut[to].Edges += oneIfUncut;
        }

        var count = 0;
        for (var vertex = 0; vertex < uncut.Length; vertex++)
        {
            var (trees, edges) = uncut[vertex];
            uncut[vertex] = default;

            // One unsigned comparison tests 1 <= edges <= the number of trees.
            var isEasy = (ulong)(edges - 1) < (ulong)BitOperations.PopCount(trees);
            found[count] = vertex;
            count += isEasy ? 1 : 0;
        }

        return found.AsSpan(0, count);
    }

    private static (int, int, int, int)[] EndsOnBothSides(Kernel kernel)
    {
        var cotreeSide = kernel.CotreeSide;
        var treeSide = kernel.TreeSide;
        var ends = new (int, int, int, int)[kernel.EdgeCount];
        for (var edge = 0; edge < ends.Length; edge++)
        {
            ends[edge] = (cotreeSide.From[edge], cotreeSide.To[edge], treeSide.From[edge], treeSide.To[edge]);
        }

        return ends;
    }
}
