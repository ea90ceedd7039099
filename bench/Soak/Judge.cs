namespace CstGrid.Bench.Soak;

/// <summary>Compares what the grid stored with the undisturbed sweep.</summary>
internal sealed class Judge(Dictionary<RunKey, RunValues> undisturbed)
{
    private const string DocumentedFailure = "its worker died or fell silent in each of 3 attempts";
    private const int MostShown = 10;

    /// <param name="mayHaveLostWorkers">True to excuse the runs that failed by losing three workers.</param>
    public void Check(IReadOnlyCollection<Sweep> sweeps, List<StoredRun> runs, bool mayHaveLostWorkers)
    {
        var runsBySweep = runs.ToLookup(run => run.Sweep);
        var strangers = runsBySweep.Select(group => group.Key).Except(sweeps.Select(sweep => sweep.Name));
        var faults = sweeps
            .SelectMany(sweep => FaultsOf(sweep, runsBySweep[sweep.Name], mayHaveLostWorkers))
            .Concat(strangers.Select(name => $"{name} has runs but was never accepted"))
            .ToList();
        if (faults.Count > 0)
        {
            var shown = string.Join("\n  ", faults.Take(MostShown));
            throw new SoakFailedException($"faults in the results: {faults.Count:#,0}\n  {shown}");
        }
    }

    private IEnumerable<string> FaultsOf(Sweep sweep, IEnumerable<StoredRun> runs, bool mayHaveLostWorkers)
    {
        var seen = new HashSet<RunKey>();
        foreach (var run in runs)
        {
            var fault = seen.Add(run.Key) ? FaultOf(sweep, run, mayHaveLostWorkers) : "is stored twice";
            if (fault is not null)
            {
                yield return $"{sweep.Name}: {run.Key} {fault}";
            }
        }

        foreach (var key in undisturbed.Keys.Where(key => sweep.Plans(key.Seed) && !seen.Contains(key)))
        {
            yield return $"{sweep.Name}: {key} is missing";
        }
    }

    /// <returns>Null if it is right.</returns>
    private string FaultOf(Sweep sweep, StoredRun run, bool mayHaveLostWorkers)
    {
        var wasWithdrawn = sweep.Withdrew(run.Key.Seed);
        if (!undisturbed.TryGetValue(run.Key, out var expected) || !(sweep.Plans(run.Key.Seed) || wasWithdrawn))
        {
            return "was never planned";
        }

        if (run.Error is not null)
        {
            var isExcused = run.Error == DocumentedFailure && (mayHaveLostWorkers || wasWithdrawn);
            return isExcused ? null : $"failed: {run.Error}";
        }

        return run.Values == expected ? null : $"has {run.Values} instead of {expected}";
    }
}
