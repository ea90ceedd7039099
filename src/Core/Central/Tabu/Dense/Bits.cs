using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CstGrid.Core.Central.Tabu.Dense;

/// <summary>A set of numbers below 128. Members pick their word by arithmetic, because a branch there could not be predicted.</summary>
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
            var inLow = BitOperations.TrailingZeroCount(Low);
            return inLow + (BitOperations.TrailingZeroCount(High) & -(inLow >> 6));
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
    public static Bits Of(int member) => new((ulong)(1 - (member >> 6)) << member, (ulong)(member >> 6) << member);

    public static Bits Below(int count) =>
        count >= 64
            ? new(ulong.MaxValue, count == Capacity ? ulong.MaxValue : (1UL << count) - 1)
            : new((1UL << count) - 1, 0);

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
    public Bits WithoutLowest() => new(Low & (Low - 1), High & (High - (Low == 0 ? 1UL : 0UL)));

    /// <summary>The member with <paramref name="index"/> smaller ones.</summary>
    [MethodImpl(AggressiveInlining)]
    public int MemberAt(int index)
    {
        var inLow = BitOperations.PopCount(Low);
        var isHigh = (long)(inLow - 1 - index) >> 63;
        var word = Low ^ ((Low ^ High) & (ulong)isHigh);
        index -= inLow & (int)isHigh;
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

        return BitOperations.TrailingZeroCount(word) + (64 & (int)isHigh);
    }
}
