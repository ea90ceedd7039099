using CstGrid.Planning.Plans;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tasks;

/// <summary>Which instances are proven, and how hard the others have been tried, in any sweep.</summary>
public sealed class AttemptHistory
{
    private readonly HashSet<int> _proven = [];
    private readonly Dictionary<int, decimal> _hardestSeconds = [];

    private AttemptHistory() { }

    internal static AttemptHistory Empty => new();

    /// <summary>False when the instance is proven, or has been tried as hard.</summary>
    public bool IsWorthTrying(int instanceId, ProofEffort effort) =>
        !_proven.Contains(instanceId) && _hardestSeconds.GetValueOrDefault(instanceId) < effort.Seconds;

    /// <param name="instanceIds">The history is complete for these.</param>
    internal static async Task<AttemptHistory> ReadAsync(Session session, IReadOnlyCollection<int> instanceIds)
    {
        var history = new AttemptHistory();
        if (instanceIds.Count == 0)
        {
            return history;
        }

        var first = instanceIds.Min();
        var last = instanceIds.Max();
        await session.ForEachAsync(
            $"SELECT id FROM instances WHERE id BETWEEN {first} AND {last} AND optimum IS NOT NULL",
            row => history._proven.Add(row.GetInt32(0))
        );
        await session.ForEachAsync(
            $"""
            SELECT a.instance_id, p.parameters FROM attempts a JOIN parameter_sets p ON p.id = a.parameter_set_id
            WHERE a.instance_id BETWEEN {first} AND {last} AND a.error IS NULL
            """,
            row => history.Add(row.GetInt32(0), ProofEffort.FromJson(row.GetString(1)))
        );
        return history;
    }

    internal void Add(int instanceId, ProofEffort effort) =>
        _hardestSeconds[instanceId] = Math.Max(effort.Seconds, _hardestSeconds.GetValueOrDefault(instanceId));
}
