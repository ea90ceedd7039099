using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;

namespace CstGrid.Tuning.Racing;

/// <summary>Lets decided runs through, in their order, as far as the budget is sure to reach.</summary>
internal sealed class Allowance(TuningPlan plan, RaceRecord record, Func<int, SolverSetting> settingOf)
{
    /// <summary>The race's record is rewritten whole at each step, which sets this limit.</summary>
    public const int MostRuns = 200_000;

    // A solver looks at the clock only now and then.
    private const double OvershootShare = 1.1;
    private const double OvershootSeconds = 0.002;

    // An outside program may work this long after it has been told to stop.
    private const double GraceSeconds = 2;

    // For runs without a time limit: the room left above the solver's estimate, and above its worst miss so far.
    private const double FirstMargin = 10;
    private const double LaterMargin = 3;

    /// <summary>The budget in runs. For a duration it is an estimate that depends on no clock.</summary>
    public static long Runs(TuningPlan plan)
    {
        if (plan.Budget.SolverTime is not { } time)
        {
            return Math.Min(plan.Budget.Runs ?? 0, MostRuns);
        }

        var seed = plan.Seeds?[0] ?? 1;
        var estimates =
            from space in plan.Spaces
            let middle = space.At([.. space.Axes.Select(_ => 0.5)])
            from instance in plan.Instances.Index()
            where plan.Includes(instance.Index, middle, seed)
            select TaskBatcher.EstimateSeconds(instance.Item, middle);
        var seconds = estimates.DefaultIfEmpty(time.TotalSeconds).Average();
        return (long)Math.Min(time.TotalSeconds / seconds, MostRuns);
    }

    /// <summary>The solver time of the finished runs. A failed run has recorded none, and is charged its estimate.</summary>
    public double SecondsSpent(IReadOnlyList<RunOutcome?> outcomes)
    {
        return outcomes.Select(Charge).Sum();

        double Charge(RunOutcome? outcome, int run) =>
            outcome is { HasFailed: true } ? Estimate(run) : outcome?.Whole.Seconds ?? 0;
    }

    /// <param name="outcomes">Null or absent for a run that has not finished.</param>
    /// <returns>False when the budget holds a run back, or has no room for another.</returns>
    public bool Admit(IReadOnlyList<RunOutcome?> outcomes)
    {
        var mostRuns = (int)Math.Min(plan.Budget.Runs ?? MostRuns, MostRuns);
        var wanted = Math.Min(record.Runs.Count, mostRuns);
        var affordable = plan.Budget.SolverTime is { } time ? Affordable(outcomes, time.TotalSeconds) : wanted;
        record.Admitted = Math.Max(record.Admitted, Math.Min(wanted, affordable));
        return record.Admitted == record.Runs.Count && record.Admitted < mostRuns;
    }

    public double Estimate(RacedRun run) =>
        TaskBatcher.EstimateSeconds(plan.Instances[run.Instance], settingOf(run.Set));

    private double Estimate(int run) => Estimate(record.Runs[run]);

    // An unfinished run counts for the most that it may take.
    private int Affordable(IReadOnlyList<RunOutcome?> outcomes, double budgetSeconds)
    {
        var misses = outcomes.Select((outcome, run) => outcome?.Whole.Seconds / Estimate(run));
        var margin = misses.Max() is > 0 and var worst ? LaterMargin * Math.Max(1, worst) : FirstMargin;
        var committed = SecondsSpent(outcomes);
        for (var run = 0; run < record.Runs.Count; run++)
        {
            if (run >= outcomes.Count || outcomes[run] is null)
            {
                committed += Longest(run, margin);
            }

            if (committed > budgetSeconds)
            {
                return run;
            }
        }

        return record.Runs.Count;
    }

    private double Longest(int run, double margin)
    {
        var (set, instance, _) = record.Runs[run];
        var setting = settingOf(set).On(plan.Instances[instance].Instance.Graph);
        if (setting.Parameters.ValueOf(Budget.TimeLimit) is not { } limit)
        {
            return margin * Estimate(run);
        }

        return ((double)limit * OvershootShare) + (setting.Solver.KeepsOwnTime ? GraceSeconds : OvershootSeconds);
    }
}
