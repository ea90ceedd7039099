namespace CstGrid.Planning.Plans;

/// <summary>The estimated length of each of a plan's runs, worked out once for all seeds.</summary>
public sealed class RunEstimates(SweepPlan plan)
{
    // A larger plan has a hundred seeds at most, and so less to save.
    private const int MostRemembered = 1_000_000;

    private readonly int _settings = plan.Settings.Count;

    // 0 where it has not been asked for, since every estimate is positive.
    private readonly double[] _seconds = new double[
        Math.Min(MostRemembered, plan.Instances.Count * plan.Settings.Count)
    ];

    public double SecondsOf(PlannedRun run)
    {
        var place = (run.Instance * _settings) + run.Setting;
        if (place >= _seconds.Length)
        {
            return TaskBatcher.EstimateSeconds(plan, run);
        }

        if (_seconds[place] == 0)
        {
            _seconds[place] = TaskBatcher.EstimateSeconds(plan, run);
        }

        return _seconds[place];
    }
}
