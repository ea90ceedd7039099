using System.Runtime.CompilerServices;

namespace CstGrid.Core.TabuSearch;

internal static class PairDraws
{
    /// <summary>
    /// Two numbers below their bounds from one random word. Each pair's chance is right to within 2^-64.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int First, int Second) NextPair(this Rng rng, int firstBound, int secondBound)
    {
        var bits = rng.NextBits();
        var first = Scale(bits, firstBound);

        // The product's high word was the first number, and its low word is still random.
        var unusedBits = bits * (uint)firstBound;
        return (first, Scale(unusedBits, secondBound));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Scale(ulong bits, int bound) => (int)Math.BigMul(bits, (uint)bound, out _);
}
