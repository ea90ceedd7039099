using CstGrid.Planning.Plans;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>Joins what both sides say of one instance's optimum: bounds, declared values and stop values.</summary>
/// <param name="inFile">The file's row.</param>
/// <param name="here">Ours.</param>
/// <param name="facts">What this database knows, with the file's trees already stored.</param>
internal sealed class OptimumJoin(SweepInstanceRow inFile, FileGraph graph, SweepInstanceRow here, OptimumFacts facts)
{
    private ImportedClaim? StoredClaim => ImportedClaim.Of(here.ImportedBound, here.ImportedBoundIsTight);

    private long? Declared => here.DeclaredOptimum ?? inFile.DeclaredOptimum;

    private ImportedClaim[] FileClaims =>
        ImportedClaim.Of(inFile.ImportedBound, inFile.ImportedBoundIsTight) is { } passedOn
            ? [graph.Claim, passedOn]
            : [graph.Claim];

    public bool RestsOnImportedProof => facts.Proven is null && ImportedClaim.Apply(Claim(), facts).Proven is not null;

    /// <summary>Brings our row up to date.</summary>
    /// <returns>Whether that changed it.</returns>
    public bool Apply()
    {
        var claim = Claim();
        var stopAt = StopAt();
        var isChanged = claim != StoredClaim || Declared != here.DeclaredOptimum || stopAt != here.StopAt;
        here.ImportedBound = claim?.Bound;
        here.ImportedBoundIsTight = claim is { IsTight: true };
        here.DeclaredOptimum = Declared;
        here.StopAt = stopAt;
        return isChanged;
    }

    public IEnumerable<string> Warnings()
    {
        foreach (var claim in FileClaims.Where(claim => claim.IsRefutedBy(facts)))
        {
            var what = claim.IsTight ? "optimum" : "lower bound";
            yield return $"THE FILE'S PROOF IS WRONG for {here.Name}: its {what} is {Value(claim.Bound)}, "
                + $"but {EvidenceAgainst(claim)}. It does not count.";
        }

        if (graph.WithdrawnBound is { } withdrawn)
        {
            yield return $"where the file was written, a bound of {Value(withdrawn)} for {here.Name} "
                + "proved wrong and was withdrawn";
        }

        if (inFile.DeclaredOptimum is { } declared && declared != Declared)
        {
            yield return $"the declared optimum of {here.Name} stays {Value(Declared)}; "
                + $"the file says {Value(declared)}";
        }

        if (inFile.StopAt is { } stop && here.StopAt is { } stopHere && stop != stopHere)
        {
            yield return $"runs on {here.Name} were told to stop at {Value(stopHere)} here and at {Value(stop)} "
                + "in the file, so their lengths may not compare";
        }

        if (IsRefuted(here.StopAt))
        {
            yield return $"the stop value of {here.Name} falls from {Value(here.StopAt)} to {Value(StopAt())}; "
                + "run the sweep file to repeat the runs that stopped above it";
        }
    }

    // A refuted claim is kept, for its warning, only when there is no other.
    private ImportedClaim? Claim()
    {
        var news = FileClaims.Where(claim => !claim.FollowsFrom(facts)).Select(claim => (ImportedClaim?)claim);
        return news.Append(StoredClaim)
            .MaxBy(claim => (claim?.IsRefutedBy(facts) == false, claim?.Bound, claim?.IsTight));
    }

    // The next submission discards runs that stopped above the stop value, so it rises to the file's if that holds.
    private long? StopAt()
    {
        var supported = StopRule.StopAt(ImportedClaim.Apply(Claim(), facts), Declared);
        var stopAt = here.StopAt;
        if (inFile.StopAt is { } stop && (stopAt is null || stop > stopAt))
        {
            var holds = stop <= supported || (here.AwaitsAttempt && !IsRefuted(stop));
            stopAt = holds ? stop : stopAt;
        }

        if (!IsRefuted(stopAt))
        {
            return stopAt;
        }

        // As in a submission: the attempt may yet confirm the best tree.
        return here.AwaitsAttempt ? facts.BestKnown : supported;
    }

    private bool IsRefuted(long? stopAt) => stopAt > facts.BestKnown;

    private string EvidenceAgainst(ImportedClaim claim)
    {
        if (facts.BestKnown < claim.Bound)
        {
            return $"a checked tree has {Value(facts.BestKnown)}";
        }

        return facts.Proven is null
            ? $"no tree can go below {Value(facts.LowerBound)}"
            : $"the proven optimum is {Value(facts.Proven)}";
    }

    private decimal Value(long? units) => graph.Value(units.GetValueOrDefault());
}
