using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace CstGrid.Core.TabuSearch;

/// <summary>
/// The paper's lists sLT and eLT. An edge is either in the tree or out of it, so one expiry time per edge serves both.
/// </summary>
/// <remarks>
/// Invariant: a removed edge is tabu for exactly the next <paramref name="addTenure"/> moves, and an added edge for
/// exactly the next <paramref name="removeTenure"/>, unless the lists are cleared first.
/// </remarks>
internal sealed class TabuLists(int edgeCount, long addTenure, long removeTenure, RentedArrays? arrays = null)
{
    private readonly long[] _freeFrom = arrays?.Rent<long>(edgeCount) ?? new long[edgeCount];
    private long _moves;

    /// <summary>Whether the edge may change sides in the next move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int edge) => _freeFrom[edge] <= _moves;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(Move move) => Allows(move.Removed) && Allows(move.Added);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForbidUndoing(Move move)
    {
        Debug.Assert(move.Removed != move.Added, "A move exchanges an edge for itself.");
        _moves++;
        _freeFrom[move.Removed] = _moves + addTenure;
        _freeFrom[move.Added] = _moves + removeTenure;
        Debug.Assert(Allows(move.Removed) == (addTenure == 0), "The removed edge's tenure is off.");
        Debug.Assert(Allows(move.Added) == (removeTenure == 0), "The added edge's tenure is off.");
    }

    public void Clear() => Array.Clear(_freeFrom, 0, edgeCount);
}
