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
        return [.. lanes.Order(Comparer<Lane>.Create(ByTurn))];
    }

    /// <summary>A turn wipes the sweep's lead, so that hours without a rival are not owed afterwards.</summary>
    public void StartTurn(int sweepId)
    {
        _leads[sweepId] = 0;
        _servedSweep = sweepId;
        _servedSince = clock.GetTimestamp();
    }

    private static int ByStanding(Lane first, Lane second)
    {
        var byPriority = (int)second.Priority - (int)first.Priority;
        return byPriority != 0 ? byPriority : first.OtherWorkers - second.OtherWorkers;
    }

    private int ByTurn(Lane first, Lane second)
    {
        int[] orders =
        [
            ByStanding(first, second),
            _leads[first.SweepId].CompareTo(_leads[second.SweepId]),
            second.SweepId.CompareTo(first.SweepId),
            second.IsRetry.CompareTo(first.IsRetry),
            Nullable.Compare(first.FirstTask, second.FirstTask),
        ];
        return Array.Find(orders, order => order != 0);
    }

    private void UpdateLeads(IReadOnlyList<Lane> lanes)
    {
        if (_servedSweep is { } served && _leads.ContainsKey(served))
        {
            _leads[served] += clock.GetElapsedTime(_servedSince).TotalSeconds;
        }

        _servedSince = clock.GetTimestamp();

        // A sweep that priority or numbers keep waiting must not stop the others' leads from shrinking.
        var leader = lanes.Min(Comparer<Lane>.Create(ByStanding));
        var least = double.PositiveInfinity;
        foreach (var contender in lanes.Where(lane => ByStanding(lane, leader!) == 0))
        {
            least = Math.Min(least, LeadOf(contender));
        }

        Dictionary<int, double> leads = [];
        foreach (var lane in lanes)
        {
            leads[lane.SweepId] = Math.Max(0, LeadOf(lane) - least);
        }

        _leads = leads;

        double LeadOf(Lane lane) => _leads.TryGetValue(lane.SweepId, out var lead) ? lead : 0;
    }
}
