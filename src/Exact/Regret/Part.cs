using System.Runtime.InteropServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.Regret.Bounds;

namespace CstGrid.Exact.Regret;

/// <summary>A kernel that was cut out of an instance. Two are equal when all their numbers are.</summary>
/// <param name="Edges">The number that each open edge has in the instance.</param>
internal sealed record Part(RegretKernel Kernel, int[] Edges)
{
    /// <summary>
    /// Whether the part is a central problem: both sides are one graph, and all edges have one interval and one price.
    /// </summary>
    public bool IsCentral =>
        HaveSameEdges(Kernel.TreeSide, Kernel.RivalSide)
        && AreAllEqual(Kernel.Prices)
        && AreAllEqual(Kernel.Lower)
        && AreAllEqual(Kernel.Upper);

    /// <summary>What a tree with this Δ costs, if the part <see cref="IsCentral"/>.</summary>
    public long CostAt(long distance)
    {
        var width = Kernel.Upper[0] - Kernel.Lower[0];
        return (width * distance) + ((Kernel.Prices[0] - Kernel.Upper[0]) * Kernel.TreeSide.Rank);
    }

    public bool Equals(Part? other) =>
        other is not null
        && Edges.AsSpan().SequenceEqual(other.Edges)
        && HaveSameEdges(Kernel.TreeSide, other.Kernel.TreeSide)
        && HaveSameEdges(Kernel.RivalSide, other.Kernel.RivalSide)
        && Kernel.Prices.AsSpan().SequenceEqual(other.Kernel.Prices)
        && Kernel.Lower.AsSpan().SequenceEqual(other.Kernel.Lower)
        && Kernel.Upper.AsSpan().SequenceEqual(other.Kernel.Upper);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(Edges.AsSpan()));
        hash.AddBytes(MemoryMarshal.AsBytes(Kernel.TreeSide.To.AsSpan()));
        hash.AddBytes(MemoryMarshal.AsBytes(Kernel.Lower.AsSpan()));
        hash.AddBytes(MemoryMarshal.AsBytes(Kernel.Upper.AsSpan()));
        return hash.ToHashCode();
    }

    private static bool AreAllEqual(long[] values) => !values.AsSpan().ContainsAnyExcept(values[0]);

    private static bool HaveSameEdges(Graph first, Graph second) =>
        first.From.AsSpan().SequenceEqual(second.From.AsSpan()) && first.To.AsSpan().SequenceEqual(second.To.AsSpan());
}
