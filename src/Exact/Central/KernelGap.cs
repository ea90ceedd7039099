using CstGrid.Core.Central.Reductions;

namespace CstGrid.Exact.Central;

/// <summary>The best forest and the best bound known for one kernel.</summary>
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
        if (kernel.Cost(Forests.Marks(kernel.EdgeCount, forest)) is var cost && cost < Cost)
        {
            (Forest, Cost) = (forest, cost);
        }
    }

    public void Prove(long bound) => Bound = Math.Max(Bound, bound);
}
