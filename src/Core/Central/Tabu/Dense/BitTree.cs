using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Tabu.Dense;

/// <summary>A spanning forest with its edges in slots. Each vertex holds the slots on its way to the root, so a cycle is one XOR.</summary>
internal sealed class BitTree(Graph graph)
{
    private readonly int _blocks = (graph.VertexCount + Vector512<ulong>.Count - 1) / Vector512<ulong>.Count;
    private readonly Bits[] _incident = new Bits[graph.VertexCount];

    // The two words of each way to the root lie apart, so that a vector holds the same word of several vertices.
    private Words _low;
    private Words _high;

    public int[] Edges { get; } = new int[graph.Rank];

    public Bits AllSlots { get; } = Bits.Below(graph.Rank);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits SlotsAt(int vertex) => _incident[vertex];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits Path(int first, int second)
    {
        // The masks change nothing, but spare the bounds checks.
        (first, second) = (first & (Bits.Capacity - 1), second & (Bits.Capacity - 1));
        return new Bits(_low[first] ^ _low[second], _high[first] ^ _high[second]);
    }

    /// <summary>The slots with one end among <paramref name="vertices"/>.</summary>
    public Bits SlotsLeaving(Bits vertices)
    {
        Bits slots = default;
        for (; !vertices.IsEmpty; vertices = vertices.WithoutLowest())
        {
            slots ^= _incident[vertices.Lowest];
        }

        return slots;
    }

    public void Load(ReadOnlySpan<int> tree)
    {
        tree.CopyTo(Edges);
        Array.Clear(_incident);
        for (var slot = 0; slot < tree.Length; slot++)
        {
            Toggle(slot);
        }

        var (unreached, waiting) = (Bits.Below(graph.VertexCount), default(Bits));
        while (!unreached.IsEmpty)
        {
            if (waiting.IsEmpty)
            {
                (waiting, _low[unreached.Lowest], _high[unreached.Lowest]) = (Bits.Of(unreached.Lowest), 0, 0);
            }

            var vertex = waiting.Lowest;
            (waiting, unreached) = (waiting.WithoutLowest(), unreached & ~Bits.Of(vertex));
            var toRoot = new Bits(_low[vertex], _high[vertex]);
            for (var down = _incident[vertex] & ~toRoot; !down.IsEmpty; down = down.WithoutLowest())
            {
                var (child, path) = (graph.OtherEnd(Edges[down.Lowest], vertex), toRoot | Bits.Of(down.Lowest));
                (waiting, _low[child], _high[child]) = (waiting | Bits.Of(child), path.Low, path.High);
            }
        }
    }

    /// <summary>Puts an edge in a slot of its cycle. Ways to the root through that slot now go round the other side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(int slot, int edge)
    {
        var (passed, detour) = (Bits.Of(slot), Path(graph.From[edge], graph.To[edge]) ^ Bits.Of(slot));
        var (passedLow, passedHigh, detourLow, detourHigh) = (
            Vector512.Create(passed.Low),
            Vector512.Create(passed.High),
            Vector512.Create(detour.Low),
            Vector512.Create(detour.High)
        );
        var lows = MemoryMarshal.Cast<ulong, Vector512<ulong>>((Span<ulong>)_low)[.._blocks];
        var highs = MemoryMarshal.Cast<ulong, Vector512<ulong>>((Span<ulong>)_high)[..lows.Length];
        for (var block = 0; block < lows.Length; block++)
        {
            var (low, high) = (lows[block], highs[block]);
            var stays = Vector512.Equals((low & passedLow) | (high & passedHigh), Vector512<ulong>.Zero);
            lows[block] = Vector512.ConditionalSelect(stays, low, low ^ detourLow);
            highs[block] = Vector512.ConditionalSelect(stays, high, high ^ detourHigh);
        }

        Toggle(slot);
        Edges[slot] = edge;
        Toggle(slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Toggle(int slot)
    {
        _incident[graph.From[Edges[slot]]] ^= Bits.Of(slot);
        _incident[graph.To[Edges[slot]]] ^= Bits.Of(slot);
    }

    [InlineArray(Bits.Capacity)]
    private struct Words
    {
        private ulong _word;
    }
}
