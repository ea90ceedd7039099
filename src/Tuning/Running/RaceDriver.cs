using CstGrid.Analysis.Comparisons;
using CstGrid.Core;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Tunings;
using CstGrid.Tuning.Racing;

namespace CstGrid.Tuning.Running;

/// <summary>Keeps a stored race going: reads its results, and stores each decision together with its tasks.</summary>
/// <remarks>All its state is in the database, so it may be killed, or run twice at once.</remarks>
public sealed class RaceDriver
{
    private readonly TuningPlan _plan;
    private StoredRace _race;
    private long _finishedAtLastLook = -1;
    private double _solverSeconds;

    private RaceDriver(TuningPlan plan, StoredRace race)
    {
        _plan = plan;
        _race = race;
        Tuner = new Tuner(plan, race.Record);
    }

    public int SweepId => _race.SweepId;

    public Tuner Tuner { get; private set; }

    /// <param name="priority">Null keeps a stored tuning's priority.</param>
    /// <exception cref="InputException">What is stored under the plan's name is not this tuning.</exception>
    public static async Task<RaceDriver> OpenAsync(
        GridDatabase database,
        TuningPlan plan,
        SweepPriority? priority,
        CancellationToken cancellation
    )
    {
        var withoutRuns = new SweepPlan(
            plan.Name,
            plan.Problem,
            plan.Text,
            plan.StopAtOptimum,
            plan.Instances,
            Settings: [],
            Seeds: [1],
            Includes: (_, _, _) => false
        )
        {
            Prove = ProveRuleOf(plan),
        };
        var fresh = RaceBasis.NewRecord(plan);
        var race = await RaceStore.OpenAsync(database, withoutRuns, fresh, Check, priority, cancellation);
        return new RaceDriver(plan, race);

        void Check(RaceRecord stored)
        {
            stored.CheckContinues(fresh, plan.Name);
            RaceBasis.CheckNothingExcluded(plan, stored);
        }
    }

    /// <summary>Errors are ranked without knowing the optima, so <c>auto</c> spends no time on those.</summary>
    public static ProveRule ProveRuleOf(TuningPlan plan)
    {
        var needsOptima = plan.StopAtOptimum || Tuner.MetricOf(plan) != Metric.Error;
        return plan.Prove == ProveRule.Auto && !needsOptima ? ProveRule.None : plan.Prove;
    }

    /// <summary>Does what can be done now, without waiting for any run.</summary>
    public async Task<RaceProgress> TurnAsync(GridDatabase database, CancellationToken cancellation)
    {
        var status = await database.ReadAsync(RefreshAsync, cancellation);
        var hasNewTasks = false;
        if (!status.IsCancelled && await FixOptimaAsync(database, status, cancellation) && IsWorthLooking(status))
        {
            hasNewTasks = await AdvanceAsync(database, status, cancellation);
            status = await database.ReadAsync(RefreshAsync, cancellation);
        }

        return new RaceProgress(status, _race.Record, _plan.Budget, _solverSeconds, hasNewTasks);
    }

    /// <summary>Takes up the stored record if it is not ours, as after a failover or another command's step.</summary>
    private async Task<SweepStatus> RefreshAsync(Session session)
    {
        if (await RaceStore.ReadStampAsync(session, SweepId) != _race.Stamp)
        {
            var stored = await RaceStore.ReadAsync(session, SweepId) ?? throw Gone();
            stored.Record.CheckContinues(_race.Record, _plan.Name);
            _race = stored;
            Tuner = new Tuner(_plan, stored.Record);
            _finishedAtLastLook = -1;
        }

        var statuses = await SweepStatus.ReadAsync(session, SweepId, countRuns: false);
        return statuses.SingleOrDefault() ?? throw Gone();
    }

    /// <returns>False while the attempts that they depend on are still running.</returns>
    private async Task<bool> FixOptimaAsync(GridDatabase database, SweepStatus status, CancellationToken cancellation)
    {
        var record = _race.Record;
        if (Tuner.MetricOf(_plan) == Metric.Error)
        {
            record.Optima ??= new long?[record.Instances.Length];
        }
        else if (status.PendingAttempts == 0)
        {
            record.Optima ??= await database.ReadAsync(session => RacedRuns.OptimaAsync(session, _race), cancellation);
        }

        return record.Optima is not null;
    }

    private bool IsWorthLooking(SweepStatus status)
    {
        var finished = status.Done + status.Failed;
        var isIdle = status.Pending == 0 && _race.Record.Finish is null;
        return isIdle || (finished != _finishedAtLastLook && finished >= Tuner.FinishedRunsNeeded);
    }

    /// <returns>True when it has queued tasks.</returns>
    private async Task<bool> AdvanceAsync(GridDatabase database, SweepStatus status, CancellationToken cancellation)
    {
        var record = _race.Record;
        var outcomes = await database.ReadAsync(session => RacedRuns.OutcomesAsync(session, _race), cancellation);
        CheckIterationsAreCounted(outcomes);
        _finishedAtLastLook = status.Done + status.Failed;
        _solverSeconds = Tuner.SecondsSpent(outcomes);

        var before = (record.Admitted, record.Steps.Count, IsFinished: record.Finish is not null);
        Tuner.Advance(outcomes);
        var hasGap = status.Pending == 0 && outcomes.Contains(null);
        var isSame = before == (record.Admitted, record.Steps.Count, IsFinished: false);
        if (isSame && !hasGap && record.Finish is null)
        {
            return false;
        }

        var firstNew = hasGap ? 0 : before.Admitted;
        var saved = await RaceStore.SaveAsync(database, _race, firstNew, Tuner.EstimateSeconds, cancellation);

        // No stored record has a negative stamp, so the next reading replaces ours.
        _race = saved ?? _race with { Stamp = -1 };
        return firstNew < record.Admitted;
    }

    private void CheckIterationsAreCounted(RunOutcome?[] outcomes)
    {
        const int RunsToBeSure = 8;
        if (Tuner.MetricOf(_plan) != Metric.Iterations)
        {
            return;
        }

        var record = _race.Record;
        var counts = outcomes
            .Select((outcome, run) => (Outcome: outcome, Space: record.Spaces[record.Sets[record.Runs[run].Set].Space]))
            .Where(run => run.Outcome?.Objective is not null && run.Space.Revision is not null)
            .GroupBy(run => run.Space.Solver, run => run.Outcome?.Whole.Iterations ?? 0);
        if (counts.FirstOrDefault(solver => solver.Count() >= RunsToBeSure && solver.Max() == 0) is { } silent)
        {
            throw new InputException(
                $"no iterations were reported by {silent.Key}, so they cannot be compared; "
                    + $"delete the sweep '{_plan.Name}', and tune with 'metric: seconds'"
            );
        }
    }

    private InvalidOperationException Gone() =>
        new($"sweep '{_plan.Name}' was deleted while it ran, or lost in a failover");
}
