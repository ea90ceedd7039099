using CstGrid.Analysis.Tables;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>What the figures of a sweep mean.</summary>
internal static class SweepNotes
{
    private const int MostInstancesToName = 3;

    public static IEnumerable<string> Of(JudgedSweep judged) => NotesOnTarget(judged).Concat(NotesOnRuns(judged));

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
