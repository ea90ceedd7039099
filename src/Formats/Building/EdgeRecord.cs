using System.Runtime.InteropServices;

namespace CstGrid.Formats.Building;

/// <summary>What it means when two records join the same vertices in opposite directions.</summary>
internal enum Direction : byte
{
    /// <summary>They are two parallel edges.</summary>
    Undirected,

    /// <summary>They are one edge, listed from both ends.</summary>
    Directed,

    /// <summary>The format does not say: they are one edge if the whole file is listed from both ends.</summary>
    Unstated,
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal record struct EdgeRecord(int From, int To, Direction Direction)
{
    public readonly int Low => Math.Min(From, To);

    public readonly int High => Math.Max(From, To);
}

/// <summary>An edge's costs as the file spells them; empty where it has none.</summary>
internal readonly ref struct CostText(
    ReadOnlySpan<char> weight,
    ReadOnlySpan<char> lower = default,
    ReadOnlySpan<char> upper = default
)
{
    public ReadOnlySpan<char> Weight { get; } = weight;

    public ReadOnlySpan<char> Lower { get; } = lower;

    public ReadOnlySpan<char> Upper { get; } = upper;
}
