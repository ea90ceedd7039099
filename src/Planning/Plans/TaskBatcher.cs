using CstGrid.Core.Solving;

namespace CstGrid.Planning.Plans;

/// <summary>Cuts runs into tasks long enough to hide the cost of a message.</summary>
/// <remarks>Workers split a task that proves too long.</remarks>
public static class TaskBatcher
{
    private const double TargetSeconds = 1;
    private const double ShortestSeconds = 0.02;
    private const double StoringSecondsPerRun = 20e-6;
    private const double LongestEstimateSeconds = 86400;
    private const double UnknownEstimateSeconds = 1;

    // Few enough to publish in a second or two, and enough to keep a small sweep on every core.
    private const int MostTasks = 4000;
    private const int FewestTasks = 64;

    // The last tasks shrink, so that workers finish together.
    private const double LargestShareOfRest = 0.25;

    public static double EstimateSeconds(SweepPlan plan, PlannedRun run) =>
        EstimateSeconds(plan.Instances[run.Instance], plan.Settings[run.Setting]);

    public static double EstimateSeconds(PlannedInstance instance, SolverSetting unscaled)
    {
        var graph = instance.Instance.Graph;
        var setting = unscaled.On(graph);
        var estimate = setting.Solver.EstimateSeconds(graph.VertexCount, graph.EdgeCount, setting.Parameters);
        var solvingSeconds = estimate >= 0 ? Math.Min(estimate, LongestEstimateSeconds) : UnknownEstimateSeconds;
        return StoringSecondsPerRun + solvingSeconds;
    }

    /// <summary>All the plan's runs together.</summary>
    public static double EstimateSeconds(SweepPlan plan)
    {
        var total = 0.0;
        for (var instance = 0; instance < plan.Instances.Count; instance++)
        {
            for (var setting = 0; setting < plan.Settings.Count; setting++)
            {
                var runs = Enumerable.Range(0, plan.Seeds.Count).Count(seed => plan.Includes(instance, setting, seed));

                // A scaled value may be out of range on an instance that is excluded.
                if (runs > 0)
                {
                    total += runs * EstimateSeconds(plan, new PlannedRun(instance, setting, Seed: 0));
                }
            }
        }

        return total;
    }

    /// <param name="runs">Read twice.</param>
    public static IEnumerable<List<T>> Batch<T>(IEnumerable<T> runs, Func<T, double> seconds)
    {
        var total = runs.Sum(seconds);
        var preferred = Math.Clamp(total / FewestTasks, ShortestSeconds, TargetSeconds);
        var target = Math.Max(total / MostTasks, preferred);
        List<T> batch = [];
        var batchSeconds = 0.0;
        var rest = total;
        foreach (var run in runs)
        {
            var runSeconds = seconds(run);
            if (batch.Count > 0 && batchSeconds + runSeconds > target)
            {
                yield return batch;
                rest -= batchSeconds;
                target = Math.Clamp(rest * LargestShareOfRest, ShortestSeconds, target);
                batch = [];
                batchSeconds = 0;
            }

            batch.Add(run);
            batchSeconds += runSeconds;
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }
}
