using System.Diagnostics;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Exact.Central;

/// <summary>The best forest and the best bound known for one kernel. The bound never exceeds the cost.</summary>
internal sealed class KernelGap(Kernel kernel)
{
    public Kernel Kernel => kernel;

    public int[] Forest { get; private set; } = [];

    public int Cost { get; private set; } = kernel.CotreeSide.Rank;

    public long Bound { get; private set; }

    public bool IsOpen => Bound < Cost;

    /// <param name="edges">Those that close a cycle are left out.</param>
    public void Offer(IEnumerable<int> edges)
    {
        var forest = Forests.Complete(kernel.TreeSide, [.. edges, .. Enumerable.Range(0, kernel.EdgeCount)]);
        var cost = kernel.Cost(Forests.Marks(kernel.EdgeCount, forest));
        Debug.Assert(Bound <= cost, "A forest costs less than the proven bound.");
        if (cost < Cost)
        {
            Forest = forest;
            Cost = cost;
        }
    }

    public void Prove(long bound)
    {
        Debug.Assert(bound <= Cost, "A bound exceeds the cost of a known forest.");
        Bound = Math.Max(Bound, bound);
    }
}
