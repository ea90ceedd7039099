using CstGrid.Analysis.Tables;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>What a reader must know before trusting a sweep's figures.</summary>
public static class Caveats
{
    private const int MostWrongOptimaToList = 10;

    /// <summary>Things that may change the conclusions.</summary>
    public static IEnumerable<string> Warnings(SweepOutline sweep)
    {
        if (sweep.IsPartial)
        {
            yield return $"The results are partial: only {sweep.StoredRuns:#,0} of {Readable.Count(sweep.PlannedRuns, "run")} are stored.";
        }

        var refuted = sweep.Instances.Where(instance => instance.DeclaredIsWrong).ToArray();
        foreach (var instance in refuted.Take(MostWrongOptimaToList))
        {
            yield return WrongOptimum(instance, instance.DeclaredOptimum.GetValueOrDefault());
        }

        if (refuted.Length > MostWrongOptimaToList)
        {
            yield return $"THE DECLARED OPTIMUM IS WRONG for {Readable.Count(refuted.Length - MostWrongOptimaToList, "more instance")}; the view instance_targets lists them.";
        }
    }

    /// <summary>Things that say what the figures mean.</summary>
    public static IEnumerable<string> Notes(JudgedSweep judged)
    {
        var instances = judged.InstancesRun;
        if (judged.Target != Target.Default)
        {
            yield return $"A success is {judged.TargetDescription}.";
        }

        if (Naming(instances, instance => instance.Optimum is null) is { } unknown)
        {
            yield return $"No optimum is known for {unknown}, so {(judged.Target.Value is null ? "the target and the error rest" : "the error rests")} on the best known value.";
        }

        if (Naming(instances, instance => instance is { Optimum: not null, IsProven: false }) is { } declared)
        {
            yield return $"The optimum is declared in the sweep file, not proven, for {declared}.";
        }

        if (Naming(instances, instance => instance.Reference == 0) is { } zero)
        {
            yield return $"The optimum is 0 for {zero}, so relative error is undefined there.";
        }

        if (
            judged.Workers.Select(entry => entry.Worker.Cpu).Distinct().Order(StringComparer.Ordinal).ToArray() is
            { Length: > 1 } cpus
        )
        {
            yield return $"Times come from {cpus.Length} different CPUs ({Readable.List(cpus)}), so iterations compare better than times.";
        }

        if (judged.Sweep.Revisions.Count > 1)
        {
            yield return "The sweep file has been edited. Runs finished under its earlier versions count too.";
        }

        if (judged.Runs.Count(run => run.End == RunEnd.Failed) is > 0 and var failed)
        {
            yield return $"{Readable.Count(failed, "run")} failed. A failed run counts as a miss, and has no objective or time to average; cstgrid status gives the causes.";
        }

        if (judged.Runs.Count(run => run.End == RunEnd.NoTree) is > 0 and var treeless)
        {
            yield return $"{Readable.Count(treeless, "run")} ended without a tree. Such a run counts as a miss, and has no objective to average.";
        }
    }

    private static string WrongOptimum(StoredInstance instance, long declared)
    {
        var evidence =
            instance.BestKnown < declared ? $"a run found {instance.ExactValueOf(instance.BestKnown.Value)}"
            : instance.Optimum is { } proven ? $"the proven optimum is {instance.ExactValueOf(proven)}"
            : $"no tree can go below {instance.ExactValueOf(instance.LowerBound)}";
        var stopped =
            instance.StopAt > instance.Reference ? " Runs were told to stop at it, so some ended too soon." : "";
        return $"THE DECLARED OPTIMUM IS WRONG for {instance.Name}: the sweep file says {instance.ExactValueOf(declared)}, but {evidence}. It no longer counts as the optimum.{stopped}";
    }

    private static string? Naming(IReadOnlyList<StoredInstance> instances, Func<StoredInstance, bool> applies) =>
        instances.Where(applies).ToArray() switch
        {
            [] => null,
            { Length: <= 3 } few => Readable.List(few.Select(instance => instance.Name)),
            var many => $"{many.Length:#,0} of {Readable.Count(instances.Count, "instance")}",
        };
}
