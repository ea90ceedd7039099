using System.Runtime.CompilerServices;

namespace CstGrid.Core.TabuSearch;

/// <summary>The paper's lists sLT and eLT. An edge is either in the tree or out of it, so one expiry time per edge serves both.</summary>
internal sealed class TabuLists(int edgeCount, long addTenure, long removeTenure)
{
    private readonly long[] _freeFrom = new long[edgeCount];
    private long _moves;

    /// <summary>Whether the edge may change sides in the next move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int edge) => _freeFrom[edge] <= _moves;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(Move move) => Allows(move.Removed) && Allows(move.Added);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForbidUndoing(Move move)
    {
        _moves++;
        _freeFrom[move.Removed] = _moves + addTenure;
        _freeFrom[move.Added] = _moves + removeTenure;
    }

    public void Clear() => Array.Clear(_freeFrom);
}
