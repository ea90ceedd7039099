using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Scheduling;

/// <summary>Whose turn it is on one worker.</summary>
/// <remarks>
/// The highest priority goes first, and among equals the sweep with the fewest workers.
/// Sweeps that are still level take turns, each for as much of this worker's time as the other had.
/// </remarks>
internal sealed class FairShare(TimeProvider clock)
{
    // How many more of this worker's seconds each sweep has had than the contender that had least.
    private Dictionary<int, double> _leads = [];
    private int? _servedSweep;
    private long _servedSince;

    /// <summary>The lanes in the order in which the worker should try them.</summary>
    public List<Lane> Order(IReadOnlyList<Lane> lanes)
    {
        UpdateLeads(lanes);
        var ordered = lanes
            .OrderBy(Standing)
            .ThenBy(lane => _leads[lane.SweepId])
            .ThenByDescending(lane => lane.SweepId)
            .ThenByDescending(lane => lane.IsRetry)
            .ThenBy(lane => lane.FirstTask);
        return [.. ordered];
    }

    /// <summary>A turn wipes the sweep's lead, so that hours without a rival are not owed afterwards.</summary>
    public void StartTurn(int sweepId)
    {
        _leads[sweepId] = 0;
        _servedSweep = sweepId;
        _servedSince = clock.GetTimestamp();
    }

    /// <summary>The least goes first.</summary>
    private static (int, int) Standing(Lane lane) => (-(int)lane.Priority, lane.OtherWorkers);

    private void UpdateLeads(IReadOnlyList<Lane> lanes)
    {
        if (_servedSweep is { } served && _leads.ContainsKey(served))
        {
            _leads[served] += clock.GetElapsedTime(_servedSince).TotalSeconds;
        }

        _servedSince = clock.GetTimestamp();
        var sweeps = lanes.Select(lane => lane.SweepId).Distinct().ToArray();

        // A sweep that priority or numbers keep waiting must not stop the others' leads from shrinking.
        var contenders = lanes.GroupBy(Standing).MinBy(level => level.Key) ?? Enumerable.Empty<Lane>();
        var least = contenders.Select(lane => _leads.GetValueOrDefault(lane.SweepId)).DefaultIfEmpty().Min();
        _leads = sweeps.ToDictionary(id => id, id => Math.Max(0, _leads.GetValueOrDefault(id) - least));
    }
}
