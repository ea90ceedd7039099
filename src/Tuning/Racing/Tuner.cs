using CstGrid.Analysis.Comparisons;
using CstGrid.Core.Solving;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;

namespace CstGrid.Tuning.Racing;

/// <summary>Takes a race as far as its finished runs and its budget allow. It runs and stores nothing itself.</summary>
public sealed class Tuner
{
    private readonly Race _race;
    private readonly Allowance _allowance;
    private readonly bool _isTimed;

    public Tuner(TuningPlan plan, RaceRecord record)
    {
        Record = record;
        _isTimed = plan.Budget.SolverTime is not null;
        _race = new Race(plan, MetricOf(plan), record, Allowance.Runs(plan));
        _allowance = new Allowance(plan, record, SettingOf);
        if (record.Finish is not null)
        {
            _race.ForgetExhaustion();
        }
    }

    public RaceRecord Record { get; }

    /// <summary>True when the race has ended for want of anything to try, not of budget.</summary>
    public bool IsExhausted => _race.IsExhausted && Record.Admitted == Record.Runs.Count;

    /// <summary>With fewer runs finished than this, <see cref="Advance"/> would change nothing.</summary>
    public int FinishedRunsNeeded { get; private set; }

    public static Metric MetricOf(TuningPlan plan) => Enum.Parse<Metric>(RaceBasis.MetricName(plan), ignoreCase: true);

    public SolverSetting SettingOf(int set) => _race.SettingOf(set);

    public double EstimateSeconds(RacedRun run) => _allowance.Estimate(run);

    /// <inheritdoc cref="Allowance.SecondsSpent"/>
    public double SecondsSpent(IReadOnlyList<RunOutcome?> outcomes) => _allowance.SecondsSpent(outcomes);

    /// <summary>Adds steps and admits runs. When there is no more to do or wait for, it sets the record's finish.</summary>
    /// <param name="outcomes">One for each admitted run; null while that has not finished.</param>
    public void Advance(IReadOnlyList<RunOutcome?> outcomes)
    {
        RunOutcome[] unbroken = [.. outcomes.TakeWhile(outcome => outcome is not null).OfType<RunOutcome>()];
        var wantsStep = WantsStep(outcomes);
        while (wantsStep && _race.RunsToSee <= unbroken.Length)
        {
            _race.AddStep(unbroken[.._race.RunsToSee]);
            wantsStep = WantsStep(outcomes);
        }

        // Any run that ends may leave room in a budget of time.
        var withoutStep = _isTimed ? 0 : Record.Admitted;
        FinishedRunsNeeded = wantsStep ? _race.RunsToSee : withoutStep;
        Record.Finish = unbroken.Length == Record.Admitted ? _race.Judge(unbroken) : null;
    }

    private bool WantsStep(IReadOnlyList<RunOutcome?> outcomes) => _allowance.Admit(outcomes) && !_race.IsExhausted;
}
