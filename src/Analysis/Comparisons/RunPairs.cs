using CstGrid.Analysis.Judging;

namespace CstGrid.Analysis.Comparisons;

/// <summary>Goes through a sweep's runs by pairs of instance and seed.</summary>
internal static class RunPairs
{
    /// <param name="observation">The pair's graph and seed.</param>
    /// <param name="runs">One for each setting that has run the pair.</param>
    public delegate void PairAction(Observation observation, ReadOnlySpan<JudgedRun> runs);

    // Runs come ordered by seed and then by instance, so those of one pair are neighbours.
    public static void ForEach(JudgedSweep judged, PairAction action)
    {
        var runs = new JudgedRun[judged.Sweep.Settings.Count];
        var count = 0;
        var seed = 0;
        judged.ForEachRun(
            (in run) =>
            {
                if (count > 0 && (run.Seed != runs[0].Seed || run.Instance != runs[0].Instance))
                {
                    EndPair();
                    seed += run.Seed == runs[0].Seed ? 0 : 1;
                }

                runs[count] = run;
                count++;
            }
        );
        if (count > 0)
        {
            EndPair();
        }

        void EndPair()
        {
            action(new Observation(judged.GraphOf(runs[0].Instance), seed), runs.AsSpan(0, count));
            count = 0;
        }
    }
}
