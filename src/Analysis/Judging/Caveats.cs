using CstGrid.Analysis.Tables;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>What a reader must know before trusting a sweep's figures.</summary>
internal static class Caveats
{
    private const int MostInstancesToList = 10;

    /// <summary>Things that may change the conclusions.</summary>
    public static IEnumerable<string> Warnings(JudgedSweep judged) =>
        [.. Warnings(judged.Sweep), .. UnevenCpus.Warnings(judged)];

    /// <summary>Those that are known without reading the runs.</summary>
    public static IEnumerable<string> Warnings(SweepOutline sweep)
    {
        if (sweep.IsPartial)
        {
            var planned = Readable.Count(sweep.PlannedRuns, "run");
            yield return $"The results are partial: only {sweep.StoredRuns:#,0} of {planned} are stored.";
        }

        if (sweep.Race is not null)
        {
            yield return "These sets were raced, and so saw different instances and seeds. Their means do not compare, "
                + "and few runs are shared by all. The race, which cstgrid report shows, allows for that.";
        }

        if (sweep.PendingAttempts > 0)
        {
            var attempts = Readable.Count(sweep.PendingAttempts, "attempt");
            yield return $"The targets may yet change, with {attempts} to prove an optimum still to finish.";
        }

        foreach (var warning in OnInstances(sweep))
        {
            yield return warning;
        }
    }

    public static IEnumerable<string> OnInstances(SweepOutline sweep) =>
        [
            .. UnionNotes.Of(sweep)?.Warnings() ?? [],
            .. OfInstances(sweep, WithdrawnProof, "A PROOF WAS WRONG"),
            .. OfInstances(sweep, RefutedImport, "AN IMPORTED PROOF WAS WRONG"),
            .. OfInstances(sweep, WrongOptimum, "THE DECLARED OPTIMUM IS WRONG"),
            .. OfInstances(sweep, StoppedTooSoon, "RUNS ENDED TOO SOON"),
        ];

    /// <param name="describe">Gives the details for an instance, or null when it needs no warning.</param>
    private static IEnumerable<string> OfInstances(
        SweepOutline sweep,
        Func<StoredInstance, string?> describe,
        string headline
    )
    {
        var affected = sweep.Instances.Where(instance => describe(instance) is not null).ToArray();
        foreach (var instance in affected.Take(MostInstancesToList))
        {
            yield return $"{headline} for {instance.Name}: {describe(instance)}";
        }

        if (affected.Length > MostInstancesToList)
        {
            var others = Readable.Count(affected.Length - MostInstancesToList, "more instance");
            yield return $"{headline} for {others}; choose some with --instance or --where to see why.";
        }
    }

    private static string? WithdrawnProof(StoredInstance instance)
    {
        if (instance is not { WithdrawnBound: { } bound, BestKnown: { } best })
        {
            return null;
        }

        return $"no tree was held to go below {instance.ExactValueOf(bound)}, "
            + $"but a checked one has {instance.ExactValueOf(best)}. That bound has been withdrawn.";
    }

    private static string? RefutedImport(StoredInstance instance)
    {
        if (instance.RefutedImport is not { } claimed)
        {
            return null;
        }

        return $"its file claimed {instance.ExactValueOf(claimed)}, but {EvidenceAgainst(instance, claimed)}. "
            + "The claim does not count.";
    }

    private static string? WrongOptimum(StoredInstance instance)
    {
        if (instance is not { DeclaredIsWrong: true, DeclaredOptimum: { } declared })
        {
            return null;
        }

        return $"the sweep file says {instance.ExactValueOf(declared)}, but {EvidenceAgainst(instance, declared)}. "
            + "It no longer counts as the optimum.";
    }

    private static string? StoppedTooSoon(StoredInstance instance)
    {
        if (instance is not { WorstStop: { } stop, Reference: { } reference } || stop <= reference)
        {
            return null;
        }

        return $"some were told to stop on reaching {instance.ExactValueOf(stop)}, "
            + $"and count as misses of {instance.ExactValueOf(reference)}. "
            + "Running the sweep file again redoes them, if it still lists this instance.";
    }

    private static string EvidenceAgainst(StoredInstance instance, long declared)
    {
        if (instance.BestKnown < declared)
        {
            return $"a checked tree has {instance.ExactValueOf(instance.BestKnown.Value)}";
        }

        if (instance is { IsProven: true, Optimum: { } proven })
        {
            var kind = instance.ProofIsImported ? "imported" : "proven";
            return $"the {kind} optimum is {instance.ExactValueOf(proven)}";
        }

        var source = instance.BoundIsImported ? "by an imported bound " : "";
        return $"{source}no tree can go below {instance.ExactValueOf(instance.LowerBound)}";
    }
}
