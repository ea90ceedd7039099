using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Tabu.Dense;

/// <param name="Side">The vertices on one side of the bridge, together with any whole components.</param>
/// <param name="Spanning">The tree's slots with one end in <paramref name="Side"/>.</param>
internal record struct Bridge(int Edge, int From, int To, Bits Side, Bits Spanning);

/// <summary>The components and bridges of H = G − T as bit rows. It is searched anew only when a move may have made bridges out of a cycle.</summary>
internal sealed class BitCotree(Graph graph, Bits[] graphRows, BitTree tree)
{
    private readonly Bits[] _rows = new Bits[graph.VertexCount];
    private readonly Bits[] _members = new Bits[graph.VertexCount];
    private readonly int[] _leader = new int[graph.VertexCount];
    private readonly Bridge[] _bridges = new Bridge[graph.VertexCount];
    private readonly Frame[] _stack = new Frame[graph.VertexCount];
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
        var (entering, from, to) = (tree.Edges[slot], graph.From[leaving], graph.To[leaving]);
        _rows.Toggle(graph.From[entering], graph.To[entering]);
        _rows.Toggle(from, to);
        if (!Inner.Contains(slot))
        {
            Join(slot, entering);
        }

        // The bridges that the entering edge spans are now on a cycle. The others learn whether the slot's new edge spans them.
        var (slotBit, ends, wasBridge) = (Bits.Of(slot), Bits.Of(from) | Bits.Of(to), -1);
        for (var index = 0; index < _bridgeCount; index++)
        {
            ref var bridge = ref _bridges[index];
            if (!(bridge.Spanning & slotBit).IsEmpty)
            {
                bridge = _bridges[--_bridgeCount];
                index--;
                continue;
            }

            bridge.Spanning |= slotBit.If((bridge.Side & ends).Count == 1);
            wasBridge = bridge.Edge == leaving ? index : wasBridge;
        }

        tree.Replace(slot, leaving);
        if (wasBridge >= 0)
        {
            Split(wasBridge);
        }
        else if ((_rows[from] & _rows[to]).Count < 2)
        {
            // With two common neighbours, every cut that the edge crossed would still have two edges.
            Search();
        }
    }

    /// <summary>Makes the slot's edge a bridge between two components. It spans no bridge afterwards, itself included.</summary>
    private void Join(int slot, int edge)
    {
        var (first, second) = (ComponentOf(graph.From[edge]), ComponentOf(graph.To[edge]));
        var (smaller, larger) = first.Count <= second.Count ? (first, second) : (second, first);
        var leavingSmaller = tree.SlotsLeaving(smaller);
        foreach (ref var bridge in Bridges)
        {
            var flips = bridge.Spanning.Contains(slot);
            (bridge.Side, bridge.Spanning) = (
                bridge.Side ^ smaller.If(flips),
                bridge.Spanning ^ leavingSmaller.If(flips)
            );
        }

        _bridges[_bridgeCount++] = new Bridge(
            edge,
            graph.From[edge],
            graph.To[edge],
            smaller,
            leavingSmaller ^ Bits.Of(slot)
        );
        Inner |= SlotsTouching(leavingSmaller, larger);
        _members[_leader[larger.Lowest]] |= smaller;
        Lead(smaller, _leader[larger.Lowest]);
        Rank++;
    }

    private void Split(int index)
    {
        var bridge = _bridges[index];
        var leader = _leader[bridge.From];
        var leaving = _members[leader] & (bridge.Side.Contains(leader) ? ~bridge.Side : bridge.Side);
        _bridges[index] = _bridges[--_bridgeCount];
        Inner &= ~bridge.Spanning;
        _members[leader] ^= leaving;
        SetComponent(leaving);
        Rank--;
    }

    private Bits SlotsTouching(Bits slots, Bits vertices)
    {
        Bits touching = default;
        for (; !slots.IsEmpty; slots = slots.WithoutLowest())
        {
            var edge = tree.Edges[slots.Lowest];
            touching |= Bits.Of(slots.Lowest)
                .If(!(vertices & (Bits.Of(graph.From[edge]) | Bits.Of(graph.To[edge]))).IsEmpty);
        }

        return touching;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bits ComponentOf(int vertex) => _members[_leader[vertex]];

    private void SetComponent(Bits vertices)
    {
        _members[vertices.Lowest] = vertices;
        Lead(vertices, vertices.Lowest);
    }

    private void Lead(Bits vertices, int leader)
    {
        for (; !vertices.IsEmpty; vertices = vertices.WithoutLowest())
        {
            _leader[vertices.Lowest] = leader;
        }
    }

    /// <summary>Depth first. The edge into a subtree is a bridge when no other edge leaves that subtree.</summary>
    private void Search()
    {
        var (rows, stack, unseen, inner) = (_rows, _stack, Bits.Below(graph.VertexCount), tree.AllSlots);
        (_bridgeCount, Rank) = (0, graph.VertexCount);
        for (; !unseen.IsEmpty; Rank--)
        {
            var (vertex, depth, unseenBefore) = (unseen.Lowest, 0, unseen);
            var (reach, leaving) = (rows[vertex], tree.SlotsAt(vertex));
            unseen = unseen.WithoutLowest();
            while (true)
            {
                if ((rows[vertex] & unseen) is { IsEmpty: false } onward)
                {
                    stack[depth++] = new Frame(vertex, unseenBefore, reach, leaving);
                    (unseenBefore, unseen) = (unseen, unseen ^ onward ^ onward.WithoutLowest());
                    (reach, leaving, vertex) = (
                        rows[onward.Lowest] ^ Bits.Of(vertex),
                        tree.SlotsAt(onward.Lowest),
                        onward.Lowest
                    );
                }
                else if (depth > 0)
                {
                    ref var parent = ref stack[--depth];
                    if ((reach & ~unseenBefore).IsEmpty)
                    {
                        AddBridge(vertex, parent.Vertex, unseenBefore ^ unseen, leaving);
                    }

                    (vertex, unseenBefore, reach, leaving) = (
                        parent.Vertex,
                        parent.UnseenBefore,
                        parent.Reach | reach,
                        parent.Leaving ^ leaving
                    );
                }
                else
                {
                    break;
                }
            }

            inner &= ~leaving;
            SetComponent(unseenBefore ^ unseen);
        }

        Inner = inner;
    }

    private void AddBridge(int from, int to, Bits side, Bits spanning) =>
        _bridges[_bridgeCount++] = new Bridge(
            graph.Adjacency.EdgesOf(from)[graph.Adjacency.NeighboursOf(from).IndexOf(to)],
            from,
            to,
            side,
            spanning
        );

    private readonly record struct Frame(int Vertex, Bits UnseenBefore, Bits Reach, Bits Leaving);
}
