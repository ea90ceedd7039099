using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Scheduling;

/// <summary>Whose turn it is on one worker.</summary>
/// <remarks>
/// The highest priority goes first, and among equals the sweep with the fewest workers.
/// Sweeps that are still level take turns, each for as much of this worker's time as the other had.
/// </remarks>
internal sealed class FairShare(TimeProvider clock)
{
    // How much more of this worker's time each sweep has had than the one that had least.
    private Dictionary<int, TimeSpan> _leads = [];
    private int? _servedSweep;
    private long _servedSince;

    /// <summary>The lanes in the order in which the worker should try them.</summary>
    public List<Lane> Order(IReadOnlyList<Lane> lanes)
    {
        UpdateLeads(lanes);
        var ordered = lanes
            .OrderByDescending(lane => lane.Priority)
            .ThenBy(lane => lane.OtherWorkers)
            .ThenBy(lane => _leads[lane.SweepId])
            .ThenByDescending(lane => lane.SweepId)
            .ThenByDescending(lane => lane.IsRetry)
            .ThenBy(lane => lane.FirstTask);
        return [.. ordered];
    }

    /// <summary>A turn wipes the sweep's lead, so that hours without a rival are not owed afterwards.</summary>
    public void StartTurn(int sweepId)
    {
        _leads[sweepId] = TimeSpan.Zero;
        _servedSweep = sweepId;
        _servedSince = clock.GetTimestamp();
    }

    private void UpdateLeads(IReadOnlyList<Lane> lanes)
    {
        if (_servedSweep is { } served && _leads.ContainsKey(served))
        {
            _leads[served] += clock.GetElapsedTime(_servedSince);
        }

        _servedSince = clock.GetTimestamp();
        var sweeps = lanes.Select(lane => lane.SweepId).Distinct().ToArray();
        var least = sweeps.Select(id => _leads.GetValueOrDefault(id)).DefaultIfEmpty().Min();
        _leads = sweeps.ToDictionary(id => id, id => _leads.GetValueOrDefault(id) - least);
    }
}
