using CstGrid.Core.Central.Bounds;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;

namespace CstGrid.Core.Bounds;

/// <summary>A value that no tree can beat, for either problem.</summary>
public static class LowerBound
{
    /// <summary>
    /// A proven bound on the optimum, in the units of <see cref="Objective"/>.
    /// Its effort is capped by counting work, so it is the same on every machine.
    /// </summary>
    /// <param name="instance">Of either problem.</param>
    /// <param name="cancellation">Abandons the work.</param>
    /// <exception cref="OperationCanceledException">The work was abandoned.</exception>
    public static long Of(Instance instance, CancellationToken cancellation = default)
    {
        if (instance.Costs is null)
        {
            return CentralBound.Of(instance.Graph, cancellation);
        }

        return RegretBound.Of(instance.Graph, instance.Costs, cancellation);
    }
}
