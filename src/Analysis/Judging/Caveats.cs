using CstGrid.Analysis.Tables;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>What a reader must know before trusting a sweep's figures.</summary>
internal static class Caveats
{
    private const int MostWrongOptimaToList = 10;
    private const int MostInstancesToName = 3;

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

    /// <summary>Things that say what the figures mean.</summary>
    public static IEnumerable<string> Notes(JudgedSweep judged) => NotesOnTarget(judged).Concat(NotesOnRuns(judged));

    private static IEnumerable<string> NotesOnTarget(JudgedSweep judged)
    {
        if (judged.Target != Target.Default)
        {
            yield return $"A success is {judged.TargetDescription}.";
        }

        var unknown = NameInstances(judged, instance => instance.Optimum is null);
        if (unknown is not null)
        {
            var whatRests = judged.Target.Value is null ? "the target and the error rest" : "the error rests";
            yield return $"No optimum is known for {unknown}, so {whatRests} on the best known value.";
        }

        var declared = NameInstances(judged, instance => instance.Optimum is not null && !instance.IsProven);
        if (declared is not null)
        {
            yield return $"The optimum is declared in the sweep file, not proven, for {declared}.";
        }

        var zero = NameInstances(judged, instance => instance.Reference == 0);
        if (zero is not null)
        {
            yield return $"The optimum is 0 for {zero}, so relative error is undefined there.";
        }
    }

    private static IEnumerable<string> NotesOnRuns(JudgedSweep judged)
    {
        var cpus = judged.Workers.Select(entry => entry.Worker.Cpu).Distinct().Order(StringComparer.Ordinal).ToArray();
        if (cpus.Length > 1)
        {
            yield return $"Times come from {cpus.Length} different CPUs ({Readable.List(cpus)}), "
                + "so iterations compare better than times.";
        }

        if (judged.Sweep.Revisions.Count > 1)
        {
            yield return "The sweep file has been edited. Runs finished under its earlier versions count too.";
        }

        var failed = judged.Runs.Count(run => run.End == RunEnd.Failed);
        if (failed > 0)
        {
            yield return $"{Readable.Count(failed, "run")} failed. A failed run counts as a miss, "
                + "and has no objective or time to average; cstgrid status gives the causes.";
        }

        var withoutTree = judged.Runs.Count(run => run.End == RunEnd.NoTree);
        if (withoutTree > 0)
        {
            yield return $"{Readable.Count(withoutTree, "run")} ended without a tree. "
                + "Such a run counts as a miss, and has no objective to average.";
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

    /// <returns>The names of a few instances, the count of many, or null for none.</returns>
    private static string? NameInstances(JudgedSweep judged, Func<StoredInstance, bool> applies)
    {
        var names = judged.InstancesRun.Where(applies).Select(instance => instance.Name).ToArray();
        return names.Length switch
        {
            0 => null,
            <= MostInstancesToName => Readable.List(names),
            _ => $"{names.Length:#,0} of {Readable.Count(judged.InstancesRun.Count, "instance")}",
        };
    }
}
