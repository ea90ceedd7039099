using System.Runtime.CompilerServices;

namespace CstGrid.Core.TabuSearch;

internal static class PairDraws
{
    /// <summary>Two numbers below their bounds from one random word. Each pair's chance is right to within 2^-64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int First, int Second) NextPair(this Rng rng, int firstBound, int secondBound)
    {
        var bits = rng.NextBits();
        return (High(bits, firstBound), High(bits * (uint)firstBound, secondBound));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int High(ulong bits, int bound) => (int)Math.BigMul(bits, (uint)bound, out _);
}
