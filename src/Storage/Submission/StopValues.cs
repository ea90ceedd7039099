using CstGrid.Planning.Plans;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Submission;

/// <summary>The stop values that a submission gives to a sweep with <c>stop-at-optimum</c>.</summary>
internal sealed class StopValues
{
    private readonly SweepPlan _plan;
    private readonly AttemptChanges _attempts;
    private readonly bool _asksAnewForProofs;

    // Both by the id of the sweep's instance. Only instances that may have runs are revised.
    private readonly Dictionary<int, (long StopAt, long? DeclaredOptimum)> _revised = [];
    private readonly HashSet<int> _unsettled = [];

    /// <param name="factsAt">What is stored on the graph at a position of the plan.</param>
    public StopValues(SweepPlan plan, StoredSweep stored, AttemptChanges attempts, Func<int, OptimumFacts> factsAt)
    {
        _plan = plan;
        _attempts = attempts;
        _asksAnewForProofs = !plan.Prove.IsNone && stored.Row?.Prove != plan.Prove.ToString();
        if (!plan.StopAtOptimum)
        {
            return;
        }

        foreach (var (position, row) in stored.Instances.Index())
        {
            if (row is not null)
            {
                var imported = ImportedClaim.Of(row.ImportedBound, row.ImportedBoundIsTight);
                Revise(row, position, ImportedClaim.Apply(imported, factsAt(position)));
            }
        }
    }

    /// <summary>
    /// Whether the tasks with this instance's runs must be made anew: a worker may have begun them with the former
    /// value, or they would be queued ahead of the attempt that they wait for.
    /// </summary>
    public bool IsUnsettled(int sweepInstanceId) => _unsettled.Contains(sweepInstanceId);

    /// <inheritdoc cref="StopRule.IsOutdated"/>
    public bool IsOutdated(int sweepInstanceId, long objective, long? toldToStopAt) =>
        _revised.TryGetValue(sweepInstanceId, out var now)
        && StopRule.IsOutdated(objective, toldToStopAt, now.StopAt, now.DeclaredOptimum);

    public void Assign(SweepInstanceRow row, int position, OptimumFacts facts)
    {
        if (!_plan.StopAtOptimum)
        {
            return;
        }

        row.AwaitsAttempt = _attempts.IsPending(position);
        if (_revised.TryGetValue(row.Id, out var revised))
        {
            row.StopAt = revised.StopAt;
        }
        else if (!row.AwaitsAttempt)
        {
            row.StopAt = StopRule.StopAt(facts, _plan.Instances[position].DeclaredOptimum);
        }
    }

    private void Revise(SweepInstanceRow row, int position, OptimumFacts facts)
    {
        if (_attempts.IsNew(position))
        {
            _unsettled.Add(row.Id);
        }

        if (row.StopAt is not { } former)
        {
            return;
        }

        var planned = _plan.Instances[position];
        var stopAt = _attempts.IsPending(position)
            ? UntilAttempt(row, former, planned, facts)
            : WithoutAttempt(row, former, planned, facts);
        _revised.Add(row.Id, (stopAt, planned.DeclaredOptimum));
        if (stopAt != former)
        {
            _unsettled.Add(row.Id);
        }
    }

    // The attempt may well confirm the former value, so only a better tree or the file itself lowers it meanwhile.
    private static long UntilAttempt(SweepInstanceRow row, long former, PlannedInstance planned, OptimumFacts facts)
    {
        var stopAt = Math.Min(former, facts.BestKnown ?? former);
        if (planned.DeclaredOptimum is { } declared && declared != row.DeclaredOptimum)
        {
            return Math.Min(stopAt, declared);
        }

        return stopAt;
    }

    private long WithoutAttempt(SweepInstanceRow row, long former, PlannedInstance planned, OptimumFacts facts)
    {
        var withConstruction = facts with { Proven = facts.Proven ?? planned.ProvenOptimum };
        var current = StopRule.StopAt(withConstruction, planned.DeclaredOptimum);
        var wasEdited = _asksAnewForProofs || planned.DeclaredOptimum != row.DeclaredOptimum;
        if (wasEdited || row.AwaitsAttempt)
        {
            return current;
        }

        // A better bound does not raise it, so that a run does not depend on which others finished before it.
        // It falls when what it rested on has been refuted.
        return Math.Min(former, current);
    }
}
