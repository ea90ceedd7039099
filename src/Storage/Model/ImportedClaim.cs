using CstGrid.Planning.Plans;

namespace CstGrid.Storage.Model;

/// <summary>A lower bound that an imported file claims. The view instance_targets has the same rules.</summary>
/// <param name="IsTight">True when it is claimed to be the optimum.</param>
internal readonly record struct ImportedClaim(long Bound, bool IsTight)
{
    public static ImportedClaim? Of(long? bound, bool isTight) => bound is null ? null : new(bound.Value, isTight);

    /// <summary>What a sweep knows of an optimum, from this database's facts and its imported claim.</summary>
    public static OptimumFacts Apply(ImportedClaim? imported, OptimumFacts facts)
    {
        if (
            imported is not { } claim
            || facts.Proven is not null
            || claim.IsRefutedBy(facts)
            || claim.FollowsFrom(facts)
        )
        {
            return facts;
        }

        var isOptimum = claim.IsTight || claim.Bound == facts.BestKnown;
        return facts with { LowerBound = claim.Bound, Proven = isOptimum ? claim.Bound : null };
    }

    public bool IsRefutedBy(OptimumFacts facts) =>
        Bound > (facts.Proven ?? facts.BestKnown) || (IsTight && Bound < facts.LowerBound);

    public bool FollowsFrom(OptimumFacts facts) => IsTight ? Bound == facts.Proven : Bound <= facts.LowerBound;
}
