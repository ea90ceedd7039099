using CstGrid.Planning.Instances;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>Refuses a sweep that is too large, by arithmetic alone. Each method throws a <see cref="Mistake"/>.</summary>
internal static class SweepSize
{
    public static void CheckEntries(IEnumerable<InstanceEntry> entries)
    {
        double instances = 0,
            edges = 0;
        foreach (var entry in entries)
        {
            CheckInstances(entry.Line, instances += entry.Count, edges);
            CheckInstances(entry.Line, instances, edges += entry.EstimateEdges());
        }
    }

    public static void CheckEntries(IEnumerable<SolverEntry> entries)
    {
        double settings = 0;
        foreach (var entry in entries)
        {
            Check(entry.Line, settings += entry.Grid.Count, SweepLimits.MaxSettings, "parameter sets");
        }
    }

    public static void CheckInstances(int line, double instances, double edges)
    {
        Check(line, instances, SweepLimits.MaxInstances, "instances");
        Check(line, edges, SweepLimits.MaxEdges, "edges over all instances");
    }

    public static void CheckRuns(int line, double instances, double settings, double seeds) =>
        Check(
            line,
            instances * settings * seeds,
            SweepPlan.MaxRuns,
            $"runs ({instances:N0} instances × {settings:N0} parameter sets × {seeds:N0} seeds)"
        );

    public static void Check(int line, double count, long limit, string things)
    {
        if (count > limit)
        {
            throw new Mistake(
                line,
                $"this makes {(count < 1e15 ? $"{count:N0}" : $"{count:0.#e0}")} {things}; the limit for one sweep is {limit:N0}"
            );
        }
    }
}
