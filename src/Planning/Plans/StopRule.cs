namespace CstGrid.Planning.Plans;

/// <summary>The objective at which a run is told to stop, in a sweep with <c>stop-at-optimum</c>.</summary>
public static class StopRule
{
    /// <summary>The proven optimum, or else the higher of the lower bound and a credible declared optimum.</summary>
    /// <param name="bestKnown">The best objective that any sweep has found on the instance.</param>
    public static long StopAt(PlannedInstance instance, long lowerBound, long? bestKnown)
    {
        if (instance.ProvenOptimum is { } proven)
        {
            return proven;
        }

        var isRefuted = bestKnown < instance.DeclaredOptimum;
        var credibleOptimum = isRefuted ? null : instance.DeclaredOptimum;
        return Math.Max(credibleOptimum ?? 0, lowerBound);
    }

    /// <summary>
    /// Whether a value chosen at an earlier submission must be chosen again. Better bounds and trees do not change it,
    /// so that a run does not depend on which others finished before it.
    /// </summary>
    public static bool MustBeRevised(PlannedInstance instance, long? formerDeclaredOptimum) =>
        instance.DeclaredOptimum != formerDeclaredOptimum;
}
