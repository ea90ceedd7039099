using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CstGrid.Core.Central.Tabu.Dense;

/// <summary>
/// A set of numbers below 128. Members pick their word by arithmetic, because a branch there could not be predicted.
/// </summary>
internal readonly struct Bits(ulong low, ulong high)
{
    public const int Capacity = 128;

    public readonly ulong Low = low;
    public readonly ulong High = high;

    public bool IsEmpty => (Low | High) == 0;

    public int Count
    {
        [MethodImpl(AggressiveInlining)]
        get => BitOperations.PopCount(Low) + BitOperations.PopCount(High);
    }

    public int Lowest
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            // An empty word has 64 trailing zeros, and only then does the high word count.
            var inLow = BitOperations.TrailingZeroCount(Low);
            var lowIsEmptyMask = -(inLow >> 6);
            return inLow + (BitOperations.TrailingZeroCount(High) & lowIsEmptyMask);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Bits operator &(Bits left, Bits right) => new(left.Low & right.Low, left.High & right.High);

    [MethodImpl(AggressiveInlining)]
    public static Bits operator |(Bits left, Bits right) => new(left.Low | right.Low, left.High | right.High);

    [MethodImpl(AggressiveInlining)]
    public static Bits operator ^(Bits left, Bits right) => new(left.Low ^ right.Low, left.High ^ right.High);

    [MethodImpl(AggressiveInlining)]
    public static Bits operator ~(Bits set) => new(~set.Low, ~set.High);

    [MethodImpl(AggressiveInlining)]
    public static Bits Of(int member)
    {
        // A shift takes its count modulo 64, so the same one serves both words.
        var word = member >> 6;
        return new((ulong)(1 - word) << member, (ulong)word << member);
    }

    /// <summary>The numbers from 0 to <paramref name="count"/> − 1.</summary>
    public static Bits Below(int count)
    {
        if (count == Capacity)
        {
            return new(ulong.MaxValue, ulong.MaxValue);
        }

        var partialWord = (1UL << (count % 64)) - 1;
        return count < 64 ? new(partialWord, 0) : new(ulong.MaxValue, partialWord);
    }

    [MethodImpl(AggressiveInlining)]
    public bool Contains(int member) => !(this & Of(member)).IsEmpty;

    /// <summary>This set when <paramref name="condition"/> holds, and else the empty one.</summary>
    [MethodImpl(AggressiveInlining)]
    public Bits If(bool condition)
    {
        var mask = (ulong)-(condition ? 1L : 0L);
        return new(Low & mask, High & mask);
    }

    [MethodImpl(AggressiveInlining)]
    public Bits WithoutLowest()
    {
        // x & (x − 1) on 128 bits.
        var borrow = Low == 0 ? 1UL : 0UL;
        return new(Low & (Low - 1), High & (High - borrow));
    }

    /// <summary>The member with <paramref name="index"/> smaller ones.</summary>
    [MethodImpl(AggressiveInlining)]
    public int MemberAt(int index)
    {
        var inLow = BitOperations.PopCount(Low);

        // All ones when the member is in the high word, and else zero.
        var highMask = (long)(inLow - 1 - index) >> 63;
        var word = Low ^ ((Low ^ High) & (ulong)highMask);
        index -= inLow & (int)highMask;
        if (Bmi2.X64.IsSupported)
        {
            word = Bmi2.X64.ParallelBitDeposit(1UL << index, word);
        }
        else
        {
            for (; index > 0; index--)
            {
                word &= word - 1;
            }
        }

        return BitOperations.TrailingZeroCount(word) + (64 & (int)highMask);
    }
}
