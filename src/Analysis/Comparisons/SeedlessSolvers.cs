using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Comparisons;

/// <summary>The solvers that give the same result with every seed, so that more seeds are no more evidence.</summary>
internal static class SeedlessSolvers
{
    /// <param name="solver">The name of a built-in solver.</param>
    public static bool Contains(string solver) => solver is "midpoint" or "midpoint-upper";

    /// <summary>The settings whose score does not depend on the seed.</summary>
    public static HashSet<int> SettingsOf(JudgedSweep judged, Metric metric)
    {
        // A run that is repeated is still timed anew.
        if (metric == Metric.Seconds)
        {
            return [];
        }

        var builtIn = judged
            .Sweep.Settings.Index()
            .Where(entry => entry.Item.Revision is null && Contains(entry.Item.Solver));
        return [.. builtIn.Select(entry => entry.Index), .. OutsideSettingsThatRepeat(judged, metric)];
    }

    /// <summary>What <see cref="SettingsOf"/> takes.</summary>
    public static long Bytes(SweepOutline sweep)
    {
        var instances = sweep.Instances.Count;
        var outside = sweep.Settings.Count(setting => setting.Revision is not null);
        return outside == 0 ? 0 : ((long)instances * outside * sizeof(double)) + CellSet.Bytes(instances, outside);
    }

    // Nothing says whether an outside program uses its seed, so its runs must show it.
    private static IEnumerable<int> OutsideSettingsThatRepeat(JudgedSweep judged, Metric metric)
    {
        var instances = judged.Sweep.Instances.Count;
        Dictionary<int, int> columnOf = [];
        foreach (var (index, _) in judged.Sweep.Settings.Index().Where(entry => entry.Item.Revision is not null))
        {
            columnOf.Add(index, columnOf.Count);
        }

        if (columnOf.Count == 0)
        {
            return [];
        }

        using var firstScores = new WorkingArray<double>((long)instances * columnOf.Count);
        var seen = new CellSet(instances, columnOf.Count);
        HashSet<int> repeated = [];
        HashSet<int> varied = [];
        judged.ForEachRun(Add);
        return repeated.Except(varied);

        void Add(in JudgedRun run)
        {
            if (!columnOf.TryGetValue(run.Setting, out var column) || varied.Contains(run.Setting))
            {
                return;
            }

            ref var firstScore = ref firstScores[((long)run.Instance * columnOf.Count) + column];
            var score = ScoreOf(run, metric);
            if (seen.Add(run.Instance, column))
            {
                firstScore = score;
            }
            else
            {
                var kind = firstScore.Equals(score) ? repeated : varied;
                kind.Add(run.Setting);
            }
        }
    }

    private static double ScoreOf(in JudgedRun run, Metric metric)
    {
        if (metric == Metric.Error)
        {
            return run.Objective;
        }

        return run.IsSuccess ? run.IterationsSpent : double.PositiveInfinity;
    }
}
