using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Reductions;

/// <summary>Splits a kernel into the smallest groups of edges such that no cycle of either side leaves a group.</summary>
internal static class IndependentKernels
{
    public static List<Kernel> Of(Kernel whole, Sides<DepthFirstForest> forests, Action checkpoint)
    {
        var blocks = forests.Select(checkpoint, forest => new Blocks(forest));
        if (blocks is { Tree.Count: 1, Cotree.Count: 1 } && forests.Cotree.Depth.AsSpan().Count(0) == 1)
        {
            return [whole];
        }

        var cutters = blocks.Select(checkpoint, side => new SubgraphCutter(side.Separate()));
        return
        [
            .. Groups(blocks.Tree, blocks.Cotree)
                .Select(edges =>
                {
                    var sides = cutters.Select(checkpoint, cutter => cutter.Cut(edges));
                    return new Kernel(sides.Tree, sides.Cotree, Array.ConvertAll(edges, edge => whole.Edges[edge]));
                }),
        ];
    }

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
            (groups[linked.Find(tree.OfEdge[edge])] ??= []).Add(edge);
        }

        return groups.OfType<List<int>>().Select(edges => edges.ToArray());
    }
}
