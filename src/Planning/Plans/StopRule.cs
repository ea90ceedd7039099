namespace CstGrid.Planning.Plans;

/// <summary>What is known of an instance's optimum, in its units.</summary>
/// <param name="BestKnown">The best objective that any sweep has found on it.</param>
/// <param name="Proven">The optimum, by construction or because a tree has met a bound.</param>
public readonly record struct OptimumFacts(long LowerBound, long? BestKnown, long? Proven);

/// <summary>The objective at which a run is told to stop, in a sweep with <c>stop-at-optimum</c>.</summary>
public static class StopRule
{
    /// <summary>The proven optimum, or else the higher of the lower bound and a credible declared optimum.</summary>
    public static long StopAt(OptimumFacts facts, long? declaredOptimum)
    {
        var proven = UnlessRefuted(facts.Proven, facts);
        if (proven is not null)
        {
            return proven.Value;
        }

        return Math.Max(UnlessRefuted(declaredOptimum, facts) ?? 0, facts.LowerBound);
    }

    /// <summary>Whether a finished run would have ended elsewhere under what the sweep file now says.</summary>
    /// <param name="toldToStopAt">The stop value that the run had; null for one that it never reached.</param>
    /// <param name="stopAt">The one that it would get now.</param>
    public static bool IsOutdated(long objective, long? toldToStopAt, long stopAt, long? declaredOptimum)
    {
        var wasStopped = objective <= toldToStopAt;
        if (wasStopped)
        {
            return objective > stopAt;
        }

        // Running on past an optimum that was proven only later is no fault of the run.
        return objective == stopAt && stopAt == declaredOptimum;
    }

    private static long? UnlessRefuted(long? optimum, OptimumFacts facts) => facts.BestKnown < optimum ? null : optimum;
}
