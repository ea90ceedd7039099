using CstGrid.Planning.Checks;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Plans;

namespace CstGrid.Planning.SweepFiles;

/// <summary>
/// Refuses a sweep that is too large, by arithmetic alone. Counts are doubles, which no product overflows.
/// Each check throws a <see cref="MistakeException"/>.
/// </summary>
internal static class SweepSize
{
    /// <summary>Records every limit that the sweep exceeds, before anything is expanded.</summary>
    public static bool IsWithinLimits(SweepDefinition sweep, Findings findings)
    {
        var seeds = sweep.Seeds;
        var instancesFit = findings.Passes(() =>
            CheckInstanceEntries(sweep.Instances.Concat(sweep.Tuning?.Test ?? []))
        );

        // A tuning draws from its spaces and never expands them.
        var isTuning = sweep.Tuning is not null;
        var settingsFit = isTuning || findings.Passes(() => CheckSolverEntries(sweep.Solvers));
        var seedsFit = findings.Passes(() => Check(seeds.Line, seeds.Count, SweepLimits.MaxSeeds, "seeds"));
        if (!instancesFit || !settingsFit || !seedsFit)
        {
            return false;
        }

        var instances = sweep.Instances.Sum(entry => entry.Count);
        var settings = sweep.Solvers.Sum(entry => entry.Count);
        return isTuning || findings.Passes(() => CheckRuns(seeds.Line, instances, settings, seeds.Count));
    }

    public static void CheckInstances(int line, double count) =>
        Check(line, count, SweepLimits.MaxInstances, "instances");

    public static void CheckEdges(int line, double count) =>
        Check(line, count, SweepLimits.MaxEdges, "edges over all instances");

    public static void CheckRuns(int line, double instances, double settings, double seeds)
    {
        var things = $"runs ({instances:N0} instances × {settings:N0} parameter sets × {seeds:N0} seeds)";
        Check(line, instances * settings * seeds, SweepPlan.MaxRuns, things);
    }

    public static void CheckExclusionTests(int line, double count)
    {
        const string Things = "comparisons of an exclusion with an instance, parameter set or seed";
        Check(line, count, SweepLimits.MaxExclusionTests, Things);
    }

    private static void CheckInstanceEntries(IEnumerable<InstanceEntry> entries)
    {
        var instances = 0.0;
        var edges = 0.0;
        foreach (var entry in entries)
        {
            // The count comes first, since estimating the edges goes through every combination of parameters.
            instances += entry.Count;
            CheckInstances(entry.Line, instances);

            edges += entry.EstimateEdges();
            CheckEdges(entry.Line, edges);
        }
    }

    private static void CheckSolverEntries(IEnumerable<SolverEntry> entries)
    {
        var settings = 0.0;
        foreach (var entry in entries)
        {
            settings += entry.Count;
            Check(entry.Line, settings, SweepLimits.MaxSettings, "parameter sets");
        }
    }

    private static void Check(int line, double count, long limit, string things)
    {
        if (count > limit)
        {
            var amount = count < 1e15 ? $"{count:N0}" : $"{count:0.#e0}";
            throw new MistakeException(line, $"this makes {amount} {things}; the limit for one sweep is {limit:N0}");
        }
    }
}
