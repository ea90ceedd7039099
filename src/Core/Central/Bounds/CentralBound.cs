using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Bounds;

/// <summary>Lower bounds on Δ, with their effort capped by counted work. docs/solvers.md has the proofs.</summary>
internal static class CentralBound
{
    public const int MaxEdgesToReduce = 300_000;

    // Blocks only change the rounding, which on a larger graph is not worth a second search of it.
    private const int MaxEdgesByBlock = 2_000_000;

    /// <summary>The larger of ⌈D/2⌉ summed over the blocks, and the bounds of the reduced graph's kernels.</summary>
    /// <exception cref="OperationCanceledException"><paramref name="cancellation"/> fired.</exception>
    public static long Of(Graph graph, CancellationToken cancellation)
    {
        var bound = HalfDiameter(graph, cancellation);
        if (graph.EdgeCount > MaxEdgesToReduce)
        {
            return bound;
        }

        var reduction = Reduction.Of(Kernel.Of(graph), cancellation.ThrowIfCancellationRequested);
        return Math.Max(
            bound,
            reduction.Offset
                + reduction.Kernels.Sum(kernel => Of(kernel, (double)kernel.EdgeCount / graph.EdgeCount, cancellation))
        );
    }

    public static long Of(Kernel kernel, CancellationToken cancellation) => Of(kernel, share: 1, cancellation);

    /// <param name="share">This kernel's part of the work allowed for one graph.</param>
    public static long Of(Kernel kernel, double share, CancellationToken cancellation)
    {
        // Two disjoint rivals of the cotree side lose to the forest at most the rank that they have on the tree side.
        var rivals = Forests.EdgesOf(TwoForests.Largest(kernel.CotreeSide, share, cancellation));
        var againstTwo = (rivals.Length - Forests.Complete(kernel.TreeSide, rivals).Length + 1) / 2;
        return Math.Max(againstTwo, RivalMixture.Bound(kernel, share, cancellation));
    }

    /// <summary>⌈D/2⌉ summed over the blocks, where D is the largest distance between two spanning trees.</summary>
    public static long HalfDiameter(Graph graph, CancellationToken cancellation)
    {
        var inTwoForests = TwoForests.Largest(graph, share: 1, cancellation);
        if (graph.EdgeCount > MaxEdgesByBlock)
        {
            return (inTwoForests.AsSpan().Count(true) - graph.Rank + 1) / 2;
        }

        var forest = new DepthFirstForest(graph);
        cancellation.ThrowIfCancellationRequested();
        var blocks = new Blocks(forest);
        var diameters = new int[blocks.Count];
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            diameters[blocks.OfEdge[edge]] += inTwoForests[edge] ? 1 : 0;
        }

        foreach (var edge in forest.ParentEdge.Where(edge => edge >= 0))
        {
            diameters[blocks.OfEdge[edge]]--;
        }

        return diameters.Sum(diameter => (diameter + 1L) / 2);
    }
}
