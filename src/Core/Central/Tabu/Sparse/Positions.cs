using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// An array of positions on the tree's tour, in 16 bits where the tour is short enough, and padded so that no vector
/// loop needs a scalar tail. The runtime splits or emulates a vector that the processor lacks.
/// </summary>
internal readonly struct Positions
{
    private const int Padding = 64;
    private const int CacheLineBytes = 64;

    // Only one of the two is in use: the narrow array, unless it is null.
    private readonly ushort[]? _narrow;
    private readonly uint[] _wide = [];

    public Positions(int count, int tourLength)
    {
        if (tourLength <= ushort.MaxValue)
        {
            _narrow = new ushort[count + Padding];
        }
        else
        {
            _wide = new uint[count + Padding];
        }
    }

    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _narrow is null ? (int)_wide[index] : _narrow[index];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (_narrow is null)
            {
                _wide[index] = (uint)value;
            }
            else
            {
                _narrow[index] = (ushort)value;
            }
        }
    }

    /// <summary>
    /// Writes, in rising order, the indexes below <paramref name="count"/> at which the two arrays make a chord across
    /// the given one.
    /// </summary>
    /// <returns>How many there are.</returns>
    public static int FindCrossing(Positions first, Positions second, int count, Chord chord, int[] found) =>
        first._narrow is null
            ? FindCrossing(first._wide, second._wide, count, chord, found)
            : FindCrossing(first._narrow, second._narrow!, count, chord, found);

    /// <summary>Moves at least the first <paramref name="count"/> positions.</summary>
    public void Shift(in TourShift shift, int count)
    {
        if (_narrow is null)
        {
            Shift(_wide, shift, count);
        }
        else
        {
            Shift(_narrow, shift, count);
        }
    }

    private static unsafe void Shift<T>(T[] positions, in TourShift shift, int count)
        where T : unmanaged, IBinaryInteger<T>
    {
        var first = Broadcast<T>(shift.First.Start);
        var second = Broadcast<T>(shift.Second.Start);
        var third = Broadcast<T>(shift.Third.Start);
        var end = Broadcast<T>(shift.End);
        var firstStep = Broadcast<T>(shift.First.Step);
        var secondStep = Broadcast<T>(shift.Second.Step);
        var thirdStep = Broadcast<T>(shift.Third.Step);

        // A vector across two cache lines costs double. So all but the first start on a line, and the first is written
        // last, as they overlap.
        var address = (nint)Unsafe.AsPointer(ref positions[0]);
        var bytesToLine = (int)(-address & (CacheLineBytes - 1));
        var toLine = bytesToLine / sizeof(T);
        var head = Moved(Vector512.Create(positions), first, second, third, end, firstStep, secondStep, thirdStep);
        foreach (ref var block in Vectors(positions, toLine, count - toLine))
        {
            block = Moved(block, first, second, third, end, firstStep, secondStep, thirdStep);
        }

        head.CopyTo(positions);
    }

    /// <summary>Adds to each position the step of the stretch that it lies in, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Moved<T>(
        Vector512<T> old,
        Vector512<T> first,
        Vector512<T> second,
        Vector512<T> third,
        Vector512<T> end,
        Vector512<T> firstStep,
        Vector512<T> secondStep,
        Vector512<T> thirdStep
    )
    {
        var step = Vector512.ConditionalSelect(Vector512.LessThan(old, end), thirdStep, Vector512<T>.Zero);
        step = Vector512.ConditionalSelect(Vector512.LessThan(old, third), secondStep, step);
        step = Vector512.ConditionalSelect(Vector512.LessThan(old, second), firstStep, step);
        return Vector512.ConditionalSelect(Vector512.LessThan(old, first), old, old + step);
    }

    private static int FindCrossing<T>(T[] first, T[] second, int count, Chord chord, int[] found)
        where T : unmanaged, IBinaryInteger<T>
    {
        var start = Broadcast<T>(Math.Min(chord.First, chord.Second));
        var length = Broadcast<T>(Math.Abs(chord.First - chord.Second));
        var size = 0;
        var firsts = Vectors(first, 0, count);
        var seconds = Vectors(second, 0, count);
        for (var block = 0; block < firsts.Length; block++)
        {
            // The lanes are unsigned, so a position before the start wraps round to a large offset.
            var firstIsInside = Vector512.LessThan(firsts[block] - start, length);
            var secondIsInside = Vector512.LessThan(seconds[block] - start, length);
            var crossing = firstIsInside ^ secondIsInside;
            for (var lanes = crossing.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                // A lane in the padding is written too, but not counted.
                var index = (block * Vector512<T>.Count) + BitOperations.TrailingZeroCount(lanes);
                found[size] = index;
                size += index < count ? 1 : 0;
            }
        }

        return size;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Broadcast<T>(int value)
        where T : unmanaged, IBinaryInteger<T> => Vector512.Create(T.CreateTruncating(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector512<T>> Vectors<T>(T[] positions, int start, int count)
        where T : unmanaged =>
        MemoryMarshal.Cast<T, Vector512<T>>(positions.AsSpan(start, count + Vector512<T>.Count - 1));
}
