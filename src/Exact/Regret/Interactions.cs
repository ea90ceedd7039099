using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Exact.Regret;

/// <summary>Finds groups of a kernel's open edges that can be chosen independently.</summary>
/// <remarks>
/// The rival's cost is an integral, over thresholds, of the number of components that the cheaper edges leave. At one
/// threshold only the edges whose intervals hold it are in doubt. That number is then a sum over groups, provided that
/// each cycle of some basis has its edges in doubt in one group. The cycles of the minimum forest at lower costs serve
/// every threshold, each from the lower cost of the edge that closes it.
/// </remarks>
internal static class Interactions
{
    /// <returns>Each group's edges. A group is made of whole blocks of the tree side.</returns>
    public static int[][] Groups(RegretKernel kernel, StepCounter steps)
    {
        var blocks = new Blocks(kernel.TreeSide);
        var linked = new UnionFind(blocks.Count);
        if (blocks.Count > 1)
        {
            LinkByCycles(kernel, blocks, linked, steps);
        }

        int[] edges = [.. Enumerable.Range(0, kernel.EdgeCount)];
        if (linked.SizeOf(0) == blocks.Count)
        {
            return [edges];
        }

        return [.. edges.GroupBy(edge => linked.Find(blocks.OfEdge[edge])).Select(group => group.ToArray())];
    }

    private static void LinkByCycles(RegretKernel kernel, Blocks blocks, UnionFind linked, StepCounter steps)
    {
        var graph = kernel.RivalSide;
        var forest = new PreorderForest(graph, steps);
        forest.Load(EdgeOrder.MinimumForest(graph, kernel.Lower));
        for (var closing = 0; closing < graph.EdgeCount && linked.SizeOf(0) < blocks.Count; closing++)
        {
            // Edges of fixed cost on the path are no dearer than this, so only open edges can be in doubt.
            var threshold = kernel.Lower[closing];
            int? first = kernel.Upper[closing] > threshold ? blocks.OfEdge[closing] : null;
            foreach (var node in forest.Path(closing))
            {
                var edge = forest.EdgeOf(node);
                if (kernel.Upper[edge] > threshold)
                {
                    first ??= blocks.OfEdge[edge];
                    linked.Union(first.Value, blocks.OfEdge[edge]);
                }
            }
        }
    }
}
