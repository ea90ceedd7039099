using System.Runtime.CompilerServices;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// Two positions, in either order, on a walk around the tree that lists each vertex once and each tree edge twice.
/// A tree edge lies on a non-tree edge's cycle exactly when their chords cross.
/// </summary>
internal readonly record struct Chord(int First, int Second)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Encloses(int position) => NegativeIfEnclosed(position) < 0;

    /// <summary>Whether this chord encloses exactly one end of the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Crosses(Chord other) => (NegativeIfEnclosed(other.First) ^ NegativeIfEnclosed(other.Second)) < 0;

    // The two differences have opposite signs just between the ends. Their XOR tells that without a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NegativeIfEnclosed(int position) => (position - First) ^ (position - Second);
}
