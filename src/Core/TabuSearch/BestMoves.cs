using System.Runtime.CompilerServices;

namespace CstGrid.Core.TabuSearch;

/// <summary>Keeps one of the best moves offered to it, each with the same chance.</summary>
internal struct BestMoves(Rng rng)
{
    private long _ties;

    public Move Chosen { get; private set; } = new(-1, -1, long.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(Move move)
    {
        if (move.Change < Chosen.Change)
        {
            (Chosen, _ties) = (move, 1);
        }
        else if (move.Change == Chosen.Change && rng.Next(++_ties) == 0)
        {
            Chosen = move;
        }
    }

    public readonly bool TryGet(out Move move)
    {
        move = Chosen;
        return _ties > 0;
    }
}
