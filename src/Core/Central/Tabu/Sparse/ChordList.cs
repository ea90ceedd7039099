using System.Runtime.CompilerServices;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// Edges and their chords in slots. Its owner keeps each kind of edge in a range of slots, to be drawn from or scanned.
/// </summary>
/// <param name="slotOf">Each edge's slot; lists that hold different edges may share it.</param>
/// <param name="chordCapacity">Only this many leading slots have a chord.</param>
internal sealed class ChordList(int count, int chordCapacity, int tourLength, int[] slotOf)
{
    private readonly Positions _first = new(chordCapacity, tourLength);
    private readonly Positions _second = new(chordCapacity, tourLength);

    public int[] Edges { get; } = new int[count];

    public Chord this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_first[slot], _second[slot]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            _first[slot] = value.First;
            _second[slot] = value.Second;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotOf(int edge) => slotOf[edge];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int slot, int edge)
    {
        Edges[slot] = edge;
        slotOf[edge] = slot;
    }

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
        _first.Shift(shift, slots);
        _second.Shift(shift, slots);
    }

    /// <summary>
    /// Lists, in rising order, those of the leading <paramref name="slots"/> whose chords cross
    /// <paramref name="chord"/>.
    /// </summary>
    public ReadOnlySpan<int> Crossing(Chord chord, int slots, int[] buffer)
    {
        var count = Positions.FindCrossing(_first, _second, slots, chord, buffer);
        return buffer.AsSpan(0, count);
    }
}
