using CstGrid.Core.Central.Bounds;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;

namespace CstGrid.Core.Bounds;

public static class LowerBound
{
    /// <summary>A proven bound on the optimum. Its effort is capped by counting work, so it is the same on every machine.</summary>
    public static long Of(Instance instance, CancellationToken cancellation = default) =>
        instance.Costs is { } costs
            ? RegretBound.Of(instance.Graph, costs)
            : CentralBound.Of(instance.Graph, cancellation);
}
