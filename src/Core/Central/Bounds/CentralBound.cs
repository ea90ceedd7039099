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
        long reducedBound = reduction.Offset;
        foreach (var kernel in reduction.Kernels)
        {
            var share = (double)kernel.EdgeCount / graph.EdgeCount;
            reducedBound += Of(kernel, share, cancellation);
        }

        return Math.Max(bound, reducedBound);
    }

    public static long Of(Kernel kernel, CancellationToken cancellation) => Of(kernel, share: 1, cancellation);

    /// <param name="share">This kernel's part of the work allowed for one graph.</param>
    public static long Of(Kernel kernel, double share, CancellationToken cancellation, StepCounter? steps = null)
    {
        // Two disjoint rivals of the cotree side lose to the forest at most the rank that they have on the tree side.
        var rivals = Forests.EdgesOf(TwoForests.Largest(kernel.CotreeSide, share, cancellation, steps));
        var rankOnTreeSide = Forests.Complete(kernel.TreeSide, rivals).Length;
        var againstTwo = HalfRoundedUp(rivals.Length - rankOnTreeSide);
        var againstMany = RivalMixture.Bound(kernel, share, cancellation, steps);
        return Math.Max(againstTwo, againstMany);
    }

    /// <summary>⌈D/2⌉ summed over the blocks, where D is the largest distance between two spanning trees.</summary>
    public static long HalfDiameter(Graph graph, CancellationToken cancellation) =>
        HalfDiameter(graph, share: 1, cancellation);

    /// <param name="share">The part of the usual work that the search for D may take.</param>
    public static long HalfDiameter(
        Graph graph,
        double share,
        CancellationToken cancellation,
        StepCounter? steps = null
    )
    {
        var inTwoForests = TwoForests.Largest(graph, share, cancellation, steps);
        if (graph.EdgeCount > MaxEdgesByBlock)
        {
            return HalfRoundedUp(inTwoForests.AsSpan().Count(true) - graph.Rank);
        }

        var forest = new DepthFirstForest(graph);
        cancellation.ThrowIfCancellationRequested();
        var blocks = new Blocks(forest);

        // A block's diameter is the size of its two forests less its rank.
        var diameters = new int[blocks.Count];
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            diameters[blocks.OfEdge[edge]] += inTwoForests[edge] ? 1 : 0;
        }

        foreach (var edge in forest.ParentEdge.Where(edge => edge != DepthFirstForest.None))
        {
            diameters[blocks.OfEdge[edge]]--;
        }

        return diameters.Sum(HalfRoundedUp);
    }

    private static long HalfRoundedUp(int distance) => (distance + 1L) / 2;
}
