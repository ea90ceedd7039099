using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CstGrid.Core.Tabu.Sparse;

/// <summary>Edges and their chords in slots. Its owner keeps each kind of edge in a range of slots, to be drawn from or scanned.</summary>
/// <param name="slotOf">Each edge's slot; lists that hold different edges may share it.</param>
/// <param name="chordCapacity">Only this many leading slots have a chord.</param>
internal sealed class ChordList(int count, int chordCapacity, int[] slotOf)
{
    private readonly int[] _first = Lanes.Allocate(chordCapacity);
    private readonly int[] _second = Lanes.Allocate(chordCapacity);

    public int[] Edges { get; } = new int[count];

    public Chord this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_first[slot], _second[slot]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => (_first[slot], _second[slot]) = (value.First, value.Second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotOf(int edge) => slotOf[edge];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int slot, int edge) => (Edges[slot], slotOf[edge]) = (edge, slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SwapEdges(int slot, int other)
    {
        var edge = Edges[slot];
        Put(slot, Edges[other]);
        Put(other, edge);
    }

    public void Swap(int slot, int other)
    {
        SwapEdges(slot, other);
        (this[slot], this[other]) = (this[other], this[slot]);
    }

    public void Shift(in TourShift shift, int slots)
    {
        shift.Apply(_first, slots);
        shift.Apply(_second, slots);
    }

    /// <summary>Lists, in rising order, those of the leading <paramref name="slots"/> whose chords cross <paramref name="chord"/>.</summary>
    public ReadOnlySpan<int> Crossing(Chord chord, int slots, int[] buffer)
    {
        var start = Vector512.Create((uint)Math.Min(chord.First, chord.Second));
        var length = Vector512.Create((uint)Math.Abs(chord.First - chord.Second));
        var firsts = Lanes.Of(_first, slots);
        var seconds = Lanes.Of(_second, slots);
        var found = 0;
        for (var block = 0; block < firsts.Length; block++)
        {
            var crossing = Vector512.LessThan(firsts[block].AsUInt32() - start, length) ^ Vector512.LessThan(seconds[block].AsUInt32() - start, length);
            for (var lanes = crossing.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                var slot = (block * Lanes.Width) + BitOperations.TrailingZeroCount(lanes);
                buffer[found] = slot;
                found += slot < slots ? 1 : 0;
            }
        }

        return buffer.AsSpan(0, found);
    }
}
