namespace CstGrid.Storage.Tasks;

/// <summary>The objective and seed of the best tree so far, for each instance and parameter set.</summary>
public sealed class TreeRecords
{
    private readonly Dictionary<Pair, Mark> _best = [];

    /// <returns>True when the tree is the new best. The lower objective is better, and then the lower seed.</returns>
    public bool Offer(int instanceId, int parameterSetId, long objective, long seed)
    {
        var pair = new Pair(instanceId, parameterSetId);
        var best = _best.GetValueOrDefault(pair);
        var isBest = best is null || objective < best.Objective || (objective == best.Objective && seed < best.Seed);
        if (isBest)
        {
            _best[pair] = new Mark(objective, seed);
        }

        return isBest;
    }

    private sealed record Pair(int InstanceId, int ParameterSetId);

    private sealed record Mark(long Objective, long Seed);
}
