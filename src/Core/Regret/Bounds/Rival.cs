using System.Runtime.CompilerServices;

namespace CstGrid.Core.Regret.Bounds;

/// <summary>
/// What a kernel's rival saves as open edges drop from their upper to their lower costs, one after another.
/// </summary>
/// <remarks>
/// An edge saves less the later it drops. So whatever the order, the savings of a tree's edges add up to at least what
/// that tree alone adds to the rival's cost, and to exactly that if they drop last.
/// </remarks>
internal sealed class Rival
{
    private const long NumberingSeed = 1;

    private readonly RegretKernel _kernel;
    private readonly int[] _from;
    private readonly int[] _to;
    private readonly Bottlenecks _atUpper;
    private readonly Bottlenecks _current;
    private readonly long _costAtUpper;

    public Rival(RegretKernel kernel)
    {
        _kernel = kernel;
        var graph = kernel.RivalSide;
        int[] numberOf = [.. Enumerable.Range(0, graph.VertexCount)];
        new Rng(NumberingSeed).Shuffle(numberOf.AsSpan());
        _from = new int[graph.EdgeCount];
        _to = new int[graph.EdgeCount];
        _atUpper = new Bottlenecks(graph.VertexCount);
        _current = new Bottlenecks(graph.VertexCount);
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            _from[edge] = numberOf[graph.From[edge]];
            _to[edge] = numberOf[graph.To[edge]];
            var displaced = _atUpper.Add(_from[edge], _to[edge], kernel.Upper[edge]);
            _costAtUpper += kernel.Upper[edge] - (displaced == Bottlenecks.Infinite ? 0 : displaced);
        }
    }

    /// <summary>The least threshold at which the edge's ends are joined with all edges at their upper costs.</summary>
    public long BottleneckAtUpper(int edge) => _atUpper.Between(_from[edge], _to[edge]);

    /// <summary>The exact cost of a spanning forest of the tree side.</summary>
    public long CostOf(bool[] inTree)
    {
        var cost = -_costAtUpper;
        _current.CopyFrom(_atUpper);
        for (var edge = 0; edge < inTree.Length; edge++)
        {
            cost += inTree[edge] ? _kernel.Prices[edge] : Drop(edge);
        }

        return cost;
    }

    /// <param name="order">Distinct open edges.</param>
    /// <param name="savings">Receives what each of them saves, by edge.</param>
    /// <returns>The rival's cost once they have all dropped.</returns>
    public long Drop(ReadOnlySpan<int> order, Span<long> savings)
    {
        var cost = _costAtUpper;
        _current.CopyFrom(_atUpper);
        foreach (var edge in order)
        {
            savings[edge] = Drop(edge);
            cost -= savings[edge];
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Drop(int edge)
    {
        var lower = _kernel.Lower[edge];
        return _current.Add(_from[edge], _to[edge], lower) - lower;
    }
}
