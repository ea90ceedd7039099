using CstGrid.Analysis.Tables;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>What the figures of a sweep mean, whichever table shows them.</summary>
internal static class SweepNotes
{
    private const int MostInstancesToName = 3;

    public static IEnumerable<string> Of(JudgedSweep judged) =>
        [
            .. UnionNotes.Of(judged.Sweep)?.Notes() ?? [],
            .. OnSameGraphs(judged),
            .. OnTarget(judged),
            .. OnRevisions(judged),
            .. OnRuns(judged),
        ];

    private static IEnumerable<string> OnRevisions(JudgedSweep judged)
    {
        foreach (var settings in judged.Sweep.Settings.GroupBy(setting => setting.Solver))
        {
            var revisions = settings.Select(setting => setting.Revision ?? "the built-in one").Distinct().ToArray();
            if (revisions.Length > 1)
            {
                yield return $"Solver {settings.Key} has runs of {revisions.Length} revisions, which are kept apart. "
                    + $"From the oldest, they are {Readable.List(revisions, most: revisions.Length)}.";
            }
        }
    }

    private static IEnumerable<string> OnSameGraphs(JudgedSweep judged)
    {
        const int MostGraphsToName = 2;
        var repeated = judged.InstancesByGraph.Where(instances => instances.Count > 1).ToArray();
        foreach (var instances in repeated.Take(MostGraphsToName))
        {
            var names = Readable.List(instances.Select(instance => instance.Name), most: 3);
            yield return $"The instances {names} are one graph, so tests and intervals count them as one instance.";
        }

        if (repeated.Length > MostGraphsToName)
        {
            var others = Readable.Count(repeated.Length - MostGraphsToName, "more graph");
            yield return $"The same goes for {others}: the {judged.InstancesRun.Count:#,0} instances "
                + $"are {judged.InstancesByGraph.Count:#,0} different graphs.";
        }
    }

    private static IEnumerable<string> OnTarget(JudgedSweep judged)
    {
        if (judged.Target != Target.Default)
        {
            yield return $"A success is {judged.TargetDescription}.";
        }

        var unknown = NameInstances(judged, JudgedSweep.RestsOnBestKnown, NameWithBound);
        if (unknown is not null)
        {
            var whatRests = judged.Target.Value is null ? "the target and the error rest" : "the error rests";
            yield return $"No optimum is known for {unknown}, so {whatRests} on the best known value. "
                + "An error of 0 there does not show that a tree is optimal: the optimum may be as low as the bound.";
        }

        var unsolved = NameInstances(judged, instance => instance.Reference is null);
        if (unsolved is not null)
        {
            yield return $"No optimum is known, and no tree has been found, for {unsolved}.";
        }

        var declared = NameInstances(judged, instance => instance.Optimum is not null && !instance.IsProven);
        if (declared is not null)
        {
            yield return $"The optimum is declared in the sweep file, not proven, for {declared}.";
        }

        var imported = NameInstances(judged, instance => instance.ProofIsImported);
        if (imported is not null)
        {
            yield return $"The optimum rests on an imported proof for {imported}; cstgrid prove checks it.";
        }

        var importedBound = NameInstances(judged, instance => instance.BoundIsImported && !instance.IsProven);
        if (importedBound is not null)
        {
            yield return $"The lower bound is imported, and has not been checked, for {importedBound}.";
        }

        var zero = NameInstances(judged, instance => instance.Reference == 0);
        if (zero is not null)
        {
            yield return $"The optimum is 0 for {zero}, so relative error is undefined there.";
        }
    }

    private static IEnumerable<string> OnRuns(JudgedSweep judged)
    {
        var workers = judged.Census.Workers.Select(use => judged.Sweep.Workers[use.Id]);
        var cpus = workers.Select(worker => worker.Cpu).Distinct().Order(StringComparer.Ordinal).ToArray();
        if (cpus.Length > 1)
        {
            yield return $"Times come from {cpus.Length} different CPUs ({Readable.List(cpus)}), "
                + "and may differ for that reason alone. Iterations of one solver compare better.";
        }

        if (judged.Sweep.Revisions.Count > 1)
        {
            yield return "The sweep file has been edited. Runs finished under its earlier versions count too.";
        }

        var failed = judged.Census.Count(RunEnd.Failed);
        if (failed > 0)
        {
            yield return $"{Readable.Count(failed, "run")} failed. A failed run counts as a miss, "
                + "and has no tree or time; cstgrid status gives the causes.";
        }

        var withoutTree = judged.Census.Count(RunEnd.NoTree);
        if (withoutTree > 0)
        {
            yield return $"{Readable.Count(withoutTree, "run")} ended without a tree. Such a run counts as a miss.";
        }
    }

    private static string NameWithBound(StoredInstance instance)
    {
        var bestKnown = Readable.Exact(instance.ExactValueOf(instance.BestKnown.GetValueOrDefault()));
        var bound = Readable.Exact(instance.ExactValueOf(instance.LowerBound));
        return $"{instance.Name} (best known {bestKnown}, lower bound {bound})";
    }

    /// <returns>The names of a few instances, the count of many, or null for none.</returns>
    private static string? NameInstances(
        JudgedSweep judged,
        Func<StoredInstance, bool> applies,
        Func<StoredInstance, string>? name = null
    )
    {
        name ??= instance => instance.Name;
        var instances = judged.InstancesRun.Where(applies).ToArray();
        return instances.Length switch
        {
            0 => null,
            <= MostInstancesToName => Readable.List(instances.Select(name)),
            _ when instances.Length == judged.InstancesRun.Count => $"the {instances.Length:#,0} instances",
            _ => $"{instances.Length:#,0} of {Readable.Count(judged.InstancesRun.Count, "instance")}",
        };
    }
}
