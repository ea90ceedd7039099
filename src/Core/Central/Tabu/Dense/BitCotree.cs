using System.Diagnostics;
using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Tabu.Dense;

/// <summary>
/// The components and bridges of H = G − T as bit rows. It is searched anew only when a move may have made bridges
/// out of a cycle.
/// </summary>
internal sealed class BitCotree(Graph graph, Bits[] graphRows, BitTree tree, RentedArrays arrays)
{
    private const int NotABridge = -1;

    private readonly Bits[] _rows = arrays.Rent<Bits>(graph.VertexCount);

    // Each component has one vertex as its representative, and its members are kept under that vertex.
    private readonly Bits[] _members = arrays.Rent<Bits>(graph.VertexCount);
    private readonly int[] _representative = new int[graph.VertexCount];

    private readonly Bridge[] _bridges = arrays.Rent<Bridge>(graph.VertexCount);
    private readonly SubtreeFrame[] _stack = arrays.Rent<SubtreeFrame>(graph.VertexCount);
    private int _bridgeCount;

    public int Rank { get; private set; }

    /// <summary>The tree's slots whose ends H connects.</summary>
    public Bits Inner { get; private set; }

    public Span<Bridge> Bridges
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _bridges.AsSpan(0, _bridgeCount);
    }

    public void Load()
    {
        graphRows.CopyTo(_rows, 0);
        foreach (var edge in tree.Edges)
        {
            _rows.Toggle(graph.From[edge], graph.To[edge]);
        }

        Search();
    }

    /// <summary>Takes in the edge in a slot, and gives the tree <paramref name="leaving"/> for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exchange(int slot, int leaving)
    {
        var entering = tree.Edges[slot];
        var from = graph.From[leaving];
        var to = graph.To[leaving];
        _rows.Toggle(graph.From[entering], graph.To[entering]);
        _rows.Toggle(from, to);
        if (!Inner.Contains(slot))
        {
            Join(slot, entering);
        }

        var bridgeIndex = UpdateBridges(slot, leaving, ends: Bits.Of(from) | Bits.Of(to));
        tree.Replace(slot, leaving);
        if (bridgeIndex != NotABridge)
        {
            Split(bridgeIndex);
        }
        else if ((_rows[from] & _rows[to]).Count < 2)
        {
            // With two common neighbours, every cut that the edge crossed would still have two edges.
            Search();
        }
    }

    /// <summary>Does nothing unless the graph is small.</summary>
    [Conditional("DEBUG")]
    public void AssertInvariants()
    {
        if (!SearchChecks.IsSmall(graph))
        {
            return;
        }

        var components = SearchChecks.CotreeComponents(graph, tree.Edges, out var rank);
        Debug.Assert(Rank == rank, "The cotree's rank is wrong.");
        for (var slot = 0; slot < tree.Edges.Length; slot++)
        {
            var from = graph.From[tree.Edges[slot]];
            var to = graph.To[tree.Edges[slot]];
            var isInner = components.Find(from) == components.Find(to);
            Debug.Assert(Inner.Contains(slot) == isInner, "The set of inner slots is wrong.");
        }

        foreach (var bridge in Bridges)
        {
            var wronglySpanning = bridge.Spanning ^ tree.SlotsLeaving(bridge.Side);
            Debug.Assert(CountEdgesLeaving(bridge.Side) == 1, "A bridge is not alone in its cut.");
            Debug.Assert(wronglySpanning.IsEmpty, "A bridge's spanning slots are wrong.");
        }
    }

    /// <summary>
    /// Drops the bridges that the slot's old edge spans, which are now on a cycle. The others learn whether its new
    /// edge, <paramref name="leaving"/>, spans them.
    /// </summary>
    /// <returns>The index of that edge among the bridges, or <see cref="NotABridge"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int UpdateBridges(int slot, int leaving, Bits ends)
    {
        var slotBit = Bits.Of(slot);
        var leavingIndex = NotABridge;
        var index = 0;
        while (index < _bridgeCount)
        {
            ref var bridge = ref _bridges[index];
            if (!(bridge.Spanning & slotBit).IsEmpty)
            {
                _bridgeCount--;
                bridge = _bridges[_bridgeCount];
                continue;
            }

            var isSpanned = (bridge.Side & ends).Count == 1;
            bridge.Spanning |= slotBit.If(isSpanned);
            leavingIndex = bridge.Edge == leaving ? index : leavingIndex;
            index++;
        }

        return leavingIndex;
    }

    /// <summary>
    /// Makes the slot's edge a bridge between two components. It spans no bridge afterwards, itself included.
    /// </summary>
    private void Join(int slot, int edge)
    {
        var from = graph.From[edge];
        var to = graph.To[edge];
        var smaller = ComponentOf(from);
        var larger = ComponentOf(to);
        if (smaller.Count > larger.Count)
        {
            (smaller, larger) = (larger, smaller);
        }

        // The smaller component changes sides in every cut that the edge would cross.
        var leavingSmaller = tree.SlotsLeaving(smaller);
        foreach (ref var bridge in Bridges)
        {
            var flips = bridge.Spanning.Contains(slot);
            bridge.Side ^= smaller.If(flips);
            bridge.Spanning ^= leavingSmaller.If(flips);
        }

        _bridges[_bridgeCount] = new Bridge(edge, from, to, smaller, leavingSmaller ^ Bits.Of(slot));
        _bridgeCount++;
        Inner |= SlotsTouching(leavingSmaller, larger);

        var representative = _representative[larger.Lowest];
        _members[representative] |= smaller;
        SetRepresentative(smaller, representative);
        Rank++;
    }

    /// <summary>Removes a bridge. The side without the representative becomes a component of its own.</summary>
    private void Split(int bridgeIndex)
    {
        var bridge = _bridges[bridgeIndex];
        var representative = _representative[bridge.From];
        var farSide = bridge.Side.Contains(representative) ? ~bridge.Side : bridge.Side;
        var cutOff = _members[representative] & farSide;
        _bridgeCount--;
        _bridges[bridgeIndex] = _bridges[_bridgeCount];
        Inner &= ~bridge.Spanning;
        _members[representative] ^= cutOff;
        SetComponent(cutOff);
        Rank--;
    }

    private Bits SlotsTouching(Bits slots, Bits vertices)
    {
        Bits touching = default;
        for (; !slots.IsEmpty; slots = slots.WithoutLowest())
        {
            var slot = slots.Lowest;
            var edge = tree.Edges[slot];
            var ends = Bits.Of(graph.From[edge]) | Bits.Of(graph.To[edge]);
            touching |= Bits.Of(slot).If(!(vertices & ends).IsEmpty);
        }

        return touching;
    }

    private int CountEdgesLeaving(Bits side)
    {
        var count = 0;
        for (var rest = side; !rest.IsEmpty; rest = rest.WithoutLowest())
        {
            count += (_rows[rest.Lowest] & ~side).Count;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bits ComponentOf(int vertex) => _members[_representative[vertex]];

    private void SetComponent(Bits vertices)
    {
        _members[vertices.Lowest] = vertices;
        SetRepresentative(vertices, vertices.Lowest);
    }

    private void SetRepresentative(Bits vertices, int representative)
    {
        for (; !vertices.IsEmpty; vertices = vertices.WithoutLowest())
        {
            _representative[vertices.Lowest] = representative;
        }
    }

    /// <summary>Depth first. The edge into a subtree is a bridge when no other edge leaves that subtree.</summary>
    private void Search()
    {
        var rows = _rows;
        var stack = _stack;
        var unseen = Bits.Below(graph.VertexCount);
        var inner = tree.AllSlots;
        _bridgeCount = 0;
        Rank = graph.VertexCount;
        while (!unseen.IsEmpty)
        {
            // The current vertex's frame is kept in locals, and only its ancestors' are on the stack.
            var vertex = unseen.Lowest;
            var unseenBefore = unseen;
            var reach = rows[vertex];
            var leaving = tree.SlotsAt(vertex);
            var depth = 0;
            unseen = unseen.WithoutLowest();
            while (true)
            {
                var onward = rows[vertex] & unseen;
                if (!onward.IsEmpty)
                {
                    stack[depth] = new SubtreeFrame(vertex, unseenBefore, reach, leaving);
                    depth++;

                    var child = onward.Lowest;
                    var childBit = onward ^ onward.WithoutLowest();
                    unseenBefore = unseen;
                    unseen ^= childBit;
                    reach = rows[child] ^ Bits.Of(vertex);
                    leaving = tree.SlotsAt(child);
                    vertex = child;
                }
                else if (depth > 0)
                {
                    depth--;
                    ref var parent = ref stack[depth];
                    if ((reach & ~unseenBefore).IsEmpty)
                    {
                        AddBridge(vertex, parent.Vertex, side: unseenBefore ^ unseen, spanning: leaving);
                    }

                    vertex = parent.Vertex;
                    unseenBefore = parent.UnseenBefore;
                    reach |= parent.Reach;
                    leaving ^= parent.Leaving;
                }
                else
                {
                    break;
                }
            }

            inner &= ~leaving;
            SetComponent(unseenBefore ^ unseen);
            Rank--;
        }

        Inner = inner;
    }

    private void AddBridge(int from, int to, Bits side, Bits spanning)
    {
        var adjacency = graph.Adjacency;
        var position = adjacency.NeighboursOf(from).IndexOf(to);
        var edge = adjacency.EdgesOf(from)[position];
        _bridges[_bridgeCount] = new Bridge(edge, from, to, side, spanning);
        _bridgeCount++;
    }

    /// <summary>What the search knows of the subtree under a vertex, as far as it has explored it.</summary>
    /// <param name="UnseenBefore">The vertices that were unseen just before this one was reached.</param>
    /// <param name="Reach">The subtree's neighbours in H, not counting the edge from its parent.</param>
    /// <param name="Leaving">The tree's slots with one end in the subtree.</param>
    private readonly record struct SubtreeFrame(int Vertex, Bits UnseenBefore, Bits Reach, Bits Leaving);
}
