using System.Runtime.CompilerServices;

namespace CstGrid.Core.TabuSearch;

/// <summary>Keeps one of the best moves offered to it, each with the same chance.</summary>
internal struct BestMoves(Rng rng)
{
    private Move _chosen = new(Removed: 0, Added: 0, Change: long.MaxValue);
    private long _ties;

    /// <summary>The least change offered so far; the largest number before any offer.</summary>
    public readonly long Change => _chosen.Change;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(Move move)
    {
        if (move.Change < _chosen.Change)
        {
            _chosen = move;
            _ties = 1;
        }
        else if (move.Change == _chosen.Change)
        {
            // Reservoir sampling: the k-th tie takes over with chance 1/k.
            _ties++;
            if (rng.Next(_ties) == 0)
            {
                _chosen = move;
            }
        }
    }

    public readonly bool TryGet(out Move move)
    {
        move = _chosen;
        return _ties > 0;
    }
}
