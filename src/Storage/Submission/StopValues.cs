using CstGrid.Planning.Plans;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Submission;

/// <summary>The stop values that a submission gives to a sweep with <c>stop-at-optimum</c>.</summary>
internal sealed class StopValues
{
    private readonly SweepPlan _plan;
    private readonly AttemptChanges _attempts;

    // Both by the id of the sweep's instance, for those that it has already.
    private readonly Dictionary<int, (long StopAt, long? DeclaredOptimum)> _revised = [];
    private readonly HashSet<int> _unsettled = [];

    /// <param name="factsAt">What is stored on the graph at a position of the plan.</param>
    public StopValues(SweepPlan plan, StoredSweep stored, AttemptChanges attempts, Func<int, OptimumFacts> factsAt)
    {
        _plan = plan;
        _attempts = attempts;
        foreach (var (position, row) in stored.Instances.Index())
        {
            if (row?.StopAt is { } former)
            {
                Revise(row, former, position, factsAt(position));
            }
        }
    }

    /// <summary>Whether a worker that has begun on this instance's runs may have the wrong value for them.</summary>
    public bool IsUnsettled(int sweepInstanceId) => _unsettled.Contains(sweepInstanceId);

    /// <inheritdoc cref="StopRule.IsOutdated"/>
    public bool IsOutdated(int sweepInstanceId, long objective, long toldToStopAt) =>
        _revised.TryGetValue(sweepInstanceId, out var now)
        && StopRule.IsOutdated(objective, toldToStopAt, now.StopAt, now.DeclaredOptimum);

    public void Assign(SweepInstanceRow row, int position, OptimumFacts facts)
    {
        if (!_plan.StopAtOptimum)
        {
            return;
        }

        row.AwaitsAttempt = _attempts.IsPending(position);
        row.StopAt = _revised.TryGetValue(row.Id, out var revised)
            ? revised.StopAt
            : StopRule.StopAt(facts, _plan.Instances[position].DeclaredOptimum);
    }

    private void Revise(SweepInstanceRow row, long former, int position, OptimumFacts facts)
    {
        var planned = _plan.Instances[position];
        var withConstruction = facts with { Proven = facts.Proven ?? planned.ProvenOptimum };

        // A value that has waited for an attempt is provisional, and no run has had it.
        var stopAt = row.AwaitsAttempt
            ? StopRule.StopAt(withConstruction, planned.DeclaredOptimum)
            : StopRule.Revise(former, row.DeclaredOptimum, withConstruction, planned.DeclaredOptimum);
        _revised.Add(row.Id, (stopAt, planned.DeclaredOptimum));

        var runsMayHaveBegun = !row.AwaitsAttempt;
        if (runsMayHaveBegun && (stopAt != former || _attempts.IsPending(position)))
        {
            _unsettled.Add(row.Id);
        }
    }
}
