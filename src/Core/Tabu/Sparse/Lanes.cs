using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CstGrid.Core.Tabu.Sparse;

/// <summary>Arrays padded to whole vectors, so that no loop needs a scalar tail. The runtime splits or emulates a vector that the processor lacks.</summary>
internal static class Lanes
{
    public const int Width = 16;

    public static int[] Allocate(int count) => new int[Padded(count)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector512<int>> Of(int[] values, int count) => MemoryMarshal.Cast<int, Vector512<int>>(values.AsSpan(0, Padded(count)));

    private static int Padded(int count) => (count + Width - 1) & -Width;
}
