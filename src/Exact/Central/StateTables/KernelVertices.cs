using CstGrid.Core.Central.Reductions;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// One numbering for the vertices of both sides of a kernel: the tree side's, then the cotree side's.
/// </summary>
internal static class KernelVertices
{
    public static int VertexCount(this Kernel kernel) => kernel.TreeSide.VertexCount + kernel.CotreeSide.VertexCount;

    /// <summary>Two ends on the tree side, then two on the cotree side.</summary>
    public static int[] Ends(this Kernel kernel, int edge)
    {
        var tree = kernel.TreeSide;
        var cotree = kernel.CotreeSide;
        return
        [
            tree.From[edge],
            tree.To[edge],
            tree.VertexCount + cotree.From[edge],
            tree.VertexCount + cotree.To[edge],
        ];
    }
}
