using CstGrid.Analysis.Tables;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>What a reader must know before trusting a sweep's figures.</summary>
internal static class Caveats
{
    private const int MostWrongOptimaToList = 10;

    /// <summary>Things that may change the conclusions.</summary>
    public static IEnumerable<string> Warnings(SweepOutline sweep)
    {
        if (sweep.IsPartial)
        {
            var planned = Readable.Count(sweep.PlannedRuns, "run");
            yield return $"The results are partial: only {sweep.StoredRuns:#,0} of {planned} are stored.";
        }

        var refuted = sweep.Instances.Where(instance => instance.DeclaredIsWrong).ToArray();
        foreach (var instance in refuted.Take(MostWrongOptimaToList))
        {
            yield return WrongOptimum(instance, instance.DeclaredOptimum.GetValueOrDefault());
        }

        if (refuted.Length > MostWrongOptimaToList)
        {
            var others = Readable.Count(refuted.Length - MostWrongOptimaToList, "more instance");
            yield return $"THE DECLARED OPTIMUM IS WRONG for {others}; the view instance_targets lists them.";
        }
    }

    private static string WrongOptimum(StoredInstance instance, long declared)
    {
        var stopped =
            instance.StopAt > instance.Reference ? " Runs were told to stop at it, so some ended too soon." : "";
        return $"THE DECLARED OPTIMUM IS WRONG for {instance.Name}: "
            + $"the sweep file says {instance.ExactValueOf(declared)}, but {EvidenceAgainst(instance, declared)}. "
            + $"It no longer counts as the optimum.{stopped}";
    }

    private static string EvidenceAgainst(StoredInstance instance, long declared)
    {
        if (instance.BestKnown < declared)
        {
            return $"a run found {instance.ExactValueOf(instance.BestKnown.Value)}";
        }

        if (instance.Optimum is { } proven)
        {
            return $"the proven optimum is {instance.ExactValueOf(proven)}";
        }

        return $"no tree can go below {instance.ExactValueOf(instance.LowerBound)}";
    }
}
