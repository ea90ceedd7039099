using System.Runtime.CompilerServices;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// Two positions, in either order, on a walk around the tree that lists each vertex once and each tree edge twice.
/// A tree edge lies on a non-tree edge's cycle exactly when their chords cross.
/// </summary>
internal readonly record struct Chord(int First, int Second)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Encloses(int position) => ((position - First) ^ (position - Second)) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Crosses(Chord other) =>
        ((other.First - First) ^ (other.First - Second) ^ (other.Second - First) ^ (other.Second - Second)) < 0;
}
