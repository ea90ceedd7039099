using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Tabu.Dense;

/// <summary>
/// A spanning forest with its edges in slots. Each vertex holds the slots on its path to the root, so a cycle is
/// one XOR.
/// </summary>
internal sealed class BitTree(Graph graph)
{
    private readonly int _blocks = (graph.VertexCount + Vector512<ulong>.Count - 1) / Vector512<ulong>.Count;
    private readonly Bits[] _incident = new Bits[graph.VertexCount];

    // The two words of each path to the root lie apart, so that a vector holds the same word of several vertices.
    private WordPerVertex _low;
    private WordPerVertex _high;

    public int[] Edges { get; } = new int[graph.Rank];

    public Bits AllSlots { get; } = Bits.Below(graph.Rank);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits SlotsAt(int vertex) => _incident[vertex];

    /// <summary>The slots between two vertices of one tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits Path(int first, int second)
    {
        // The masks change nothing, but spare the bounds checks.
        first &= Bits.Capacity - 1;
        second &= Bits.Capacity - 1;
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
            ToggleIncidence(slot);
        }

        FindPathsToRoots();
    }

    /// <summary>
    /// Puts an edge in a slot of its cycle. Paths to the root through that slot now go round the other side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(int slot, int edge)
    {
        var passed = Bits.Of(slot);
        var detour = Path(graph.From[edge], graph.To[edge]) ^ passed;
        var passedLow = Vector512.Create(passed.Low);
        var passedHigh = Vector512.Create(passed.High);
        var detourLow = Vector512.Create(detour.Low);
        var detourHigh = Vector512.Create(detour.High);
        var lows = MemoryMarshal.Cast<ulong, Vector512<ulong>>((Span<ulong>)_low)[.._blocks];
        var highs = MemoryMarshal.Cast<ulong, Vector512<ulong>>((Span<ulong>)_high)[..lows.Length];
        for (var block = 0; block < lows.Length; block++)
        {
            var low = lows[block];
            var high = highs[block];
            var stays = Vector512.Equals((low & passedLow) | (high & passedHigh), Vector512<ulong>.Zero);
            lows[block] = Vector512.ConditionalSelect(stays, low, low ^ detourLow);
            highs[block] = Vector512.ConditionalSelect(stays, high, high ^ detourHigh);
        }

        ToggleIncidence(slot);
        Edges[slot] = edge;
        ToggleIncidence(slot);
    }

    private void FindPathsToRoots()
    {
        var unreached = Bits.Below(graph.VertexCount);
        Bits waiting = default;
        while (!unreached.IsEmpty)
        {
            if (waiting.IsEmpty)
            {
                var root = unreached.Lowest;
                waiting = Bits.Of(root);
                SetPathToRoot(root, default);
            }

            var vertex = waiting.Lowest;
            waiting = waiting.WithoutLowest();
            unreached &= ~Bits.Of(vertex);
            var toRoot = new Bits(_low[vertex], _high[vertex]);
            for (var down = _incident[vertex] & ~toRoot; !down.IsEmpty; down = down.WithoutLowest())
            {
                var slot = down.Lowest;
                var child = graph.OtherEnd(Edges[slot], vertex);
                waiting |= Bits.Of(child);
                SetPathToRoot(child, toRoot | Bits.Of(slot));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetPathToRoot(int vertex, Bits path)
    {
        _low[vertex] = path.Low;
        _high[vertex] = path.High;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ToggleIncidence(int slot)
    {
        _incident[graph.From[Edges[slot]]] ^= Bits.Of(slot);
        _incident[graph.To[Edges[slot]]] ^= Bits.Of(slot);
    }

    [InlineArray(Bits.Capacity)]
    private struct WordPerVertex
    {
        private ulong _word;
    }
}
