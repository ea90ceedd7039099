using CstGrid.Analysis.Judging;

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

    // Nothing says whether an outside program uses its seed, so its runs must show it.
    private static IEnumerable<int> OutsideSettingsThatRepeat(JudgedSweep judged, Metric metric)
    {
        Dictionary<(int Setting, int Instance), double> firstScores = [];
        HashSet<int> repeated = [];
        HashSet<int> varied = [];
        bool[] isOutside = [.. judged.Sweep.Settings.Select(setting => setting.Revision is not null)];
        if (isOutside.Contains(true))
        {
            judged.ForEachRun(Add);
        }

        return repeated.Except(varied);

        void Add(in JudgedRun run)
        {
            if (!isOutside[run.Setting] || varied.Contains(run.Setting))
            {
                return;
            }

            var cell = (run.Setting, run.Instance);
            var score = ScoreOf(run, metric);
            if (!firstScores.TryAdd(cell, score))
            {
                var settings = firstScores[cell].Equals(score) ? repeated : varied;
                settings.Add(run.Setting);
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
