using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Reductions;

/// <summary>
/// Splits a kernel into the smallest groups of edges such that no cycle of either side leaves a group.
/// </summary>
internal static class IndependentKernels
{
    public static List<Kernel> Of(Kernel whole, Sides<DepthFirstForest> forests, Action checkpoint)
    {
        var blocks = forests.Select(checkpoint, forest => new Blocks(forest));
        if (blocks.Tree.Count == 1 && blocks.Cotree.Count == 1 && HasOneRoot(forests.Cotree))
        {
            return [whole];
        }

        var cutters = blocks.Select(checkpoint, side => new SubgraphCutter(side.Separate()));
        List<Kernel> kernels = [];
        foreach (var edges in Groups(blocks.Tree, blocks.Cotree))
        {
            var sides = cutters.Select(checkpoint, cutter => cutter.Cut(edges));
            var edgesInWhole = Array.ConvertAll(edges, edge => whole.Edges[edge]);
            kernels.Add(new Kernel(sides.Tree, sides.Cotree, edgesInWhole));
        }

        return kernels;
    }

    private static bool HasOneRoot(DepthFirstForest forest) => forest.Parent.AsSpan().Count(DepthFirstForest.None) == 1;

    /// <summary>Each edge links its block on one side to its block on the other. Linked blocks are a group.</summary>
    private static IEnumerable<int[]> Groups(Blocks tree, Blocks cotree)
    {
        var linked = new UnionFind(tree.Count + cotree.Count);
        for (var edge = 0; edge < tree.OfEdge.Length; edge++)
        {
            linked.Union(tree.OfEdge[edge], tree.Count + cotree.OfEdge[edge]);
        }

        var groups = new List<int>?[tree.Count + cotree.Count];
        for (var edge = 0; edge < tree.OfEdge.Length; edge++)
        {
            ref var group = ref groups[linked.Find(tree.OfEdge[edge])];
            group ??= [];
            group.Add(edge);
        }

        return groups.OfType<List<int>>().Select(edges => edges.ToArray());
    }
}
