using System.Numerics;
using System.Runtime.CompilerServices;

namespace CstGrid.Core;

/// <summary>
/// xoshiro256** seeded by SplitMix64. Our own, so that a seed means the same on every machine and runtime.
/// </summary>
internal sealed class Rng
{
    private ulong _s0;
    private ulong _s1;
    private ulong _s2;
    private ulong _s3;

    /// <param name="stream">Separates uses of one seed, so that a search never retraces a generator.</param>
    public Rng(long seed, RngStream stream = RngStream.Search)
    {
        var state = (ulong)seed ^ ((ulong)stream * 0xD1B54A32D192ED03);
        _s0 = SplitMix(ref state);
        _s1 = SplitMix(ref state);
        _s2 = SplitMix(ref state);
        _s3 = SplitMix(ref state);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        var s0 = _s0;
        var s1 = _s1;
        var s2 = _s2 ^ s0;
        var s3 = _s3 ^ s1;
        _s0 = s0 ^ s3;
        _s1 = s1 ^ s2;
        _s2 = s2 ^ (s1 << 17);
        _s3 = BitOperations.RotateLeft(s3, 45);
        return BitOperations.RotateLeft(s1 * 5, 7) * 9;
    }

    /// <summary>Uniform in [0, bound), to within bound / 2^64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int bound) => (int)Math.BigMul(NextBits(), (ulong)bound, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Next(long bound) => (long)Math.BigMul(NextBits(), (ulong)bound, out _);

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>
    /// Exceeds each whole k with probability 2^-k. A double's bits rise like its logarithm, and unlike Math.Log they
    /// are the same on every platform.
    /// </summary>
    public double NextHalvings()
    {
        const double BitsPerDoubling = 1L << 52;
        var uniform = 1 - NextDouble();
        return (BitConverter.DoubleToInt64Bits(1.0) - BitConverter.DoubleToInt64Bits(uniform)) / BitsPerDoubling;
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    private static ulong SplitMix(ref ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        var mixed = state;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}

internal enum RngStream
{
    Search,
    Generator,
    Intervals,
}
