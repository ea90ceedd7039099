using System.Diagnostics;
using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Bounds;

/// <summary>
/// The largest union of two forests, by the (2,2) pebble game: every accepted edge is paid for by one of its ends,
/// each vertex pays for at most two, and a new edge fits when its ends can be relieved of all but one payment.
/// </summary>
/// <remarks>
/// Invariants: a full set of k vertices holds exactly 2k - 2 accepted edges, and acts as one vertex. Every other
/// accepted edge is paid for exactly once. An edge is refused only when its ends lie in a full set.
/// </remarks>
internal sealed class TwoForests
{
    public const long SearchWork = 4_000_000;
    private const int Free = -1;
    private const int NoSlot = -1;

    private readonly Graph _graph;
    private readonly bool[] _accepted;

    // Slots 2v and 2v + 1 hold the far ends of the edges that v pays for, or Free.
    private readonly int[] _slots;

    // A set with no room for another edge acts as one vertex, so no search crosses it twice.
    private readonly UnionFind _full;
    private readonly int[] _queue;

    // The last search that reached each vertex, and the slot that led there.
    private readonly (int Search, int Slot)[] _reached;
    private int _search;
    private int _queued;
    private long _work;

    private TwoForests(Graph graph)
    {
        _graph = graph;
        _accepted = new bool[graph.EdgeCount];
        _slots = new int[2 * graph.VertexCount];
        _full = new UnionFind(graph.VertexCount);
        _queue = new int[graph.VertexCount];
        _reached = new (int, int)[graph.VertexCount];
        Array.Fill(_slots, Free);
    }

    /// <summary>
    /// Marks the edges of the union. When the work runs out they still form two forests, but perhaps not the largest.
    /// </summary>
    public static bool[] Largest(Graph graph, double share, CancellationToken cancellation, StepCounter? steps = null)
    {
        var game = new TwoForests(graph);
        game.AcceptTwoPerVertex();
        var allowance = (long)(share * SearchWork);
        for (var edge = 0; edge < graph.EdgeCount && game._work <= allowance; edge++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!game._accepted[edge])
            {
                game._accepted[edge] = game.TryAccept(edge);
            }
        }

        steps?.Add(game._work);
        game.CheckPayments();
        return game._accepted;
    }

    private static int FirstSlot(int vertex) => 2 * vertex;

    private static int OwnerOf(int slot) => slot / 2;

    // Two edges to earlier vertices always fit, one in each forest. Breadth-first order gives most vertices two.
    private void AcceptTwoPerVertex()
    {
        var adjacency = _graph.Adjacency;
        var isQueued = new bool[_graph.VertexCount];
        var isPlaced = new bool[_graph.VertexCount];
        var root = 0;
        for (var head = 0; head < _queue.Length; head++)
        {
            if (head == _queued)
            {
                root += isQueued.AsSpan(root).IndexOf(false);
                isQueued[root] = true;
                Enqueue(root);
            }

            var vertex = _queue[head];
            var paid = 0;
            for (var position = adjacency.Offsets[vertex]; position < adjacency.Offsets[vertex + 1]; position++)
            {
                var neighbour = adjacency.Neighbours[position];
                if (!isQueued[neighbour])
                {
                    isQueued[neighbour] = true;
                    Enqueue(neighbour);
                }
                else if (paid < 2 && isPlaced[neighbour])
                {
                    _slots[FirstSlot(vertex) + paid] = neighbour;
                    paid++;
                    _accepted[adjacency.Edges[position]] = true;
                }
            }

            isPlaced[vertex] = true;
        }
    }

    private bool TryAccept(int edge)
    {
        var first = _full.Find(_graph.From[edge]);
        var second = _full.Find(_graph.To[edge]);
        if (first == second)
        {
            return false;
        }

        while (FreeSlots(first) + FreeSlots(second) < 3)
        {
            if (!TryRelieve(first, second))
            {
                Debug.Assert(FreeSlots(first) + FreeSlots(second) == 2, "No set holds more than two forests can.");
                MergeReachedInto(first);
                return false;
            }
        }

        _slots[FreeSlot(first)] = second;
        return true;
    }

    /// <summary>The vertices that a failed search reached are a full set, which pays for no edge out of it.</summary>
    private void MergeReachedInto(int first)
    {
        foreach (var vertex in _queue.AsSpan(0, _queued))
        {
            _full.Union(first, vertex);
        }

        var merged = _full.Find(first);
        _slots.AsSpan(FirstSlot(merged), 2).Fill(Free);
    }

    /// <summary>Passes a payment of either vertex along a path, to the nearest other vertex with a free slot.</summary>
    private bool TryRelieve(int first, int second)
    {
        _search++;
        _queued = 0;
        Reach(first, NoSlot);
        Reach(second, NoSlot);
        for (var head = 0; head < _queued; head++)
        {
            var firstSlot = FirstSlot(_queue[head]);
            for (var slot = firstSlot; slot < firstSlot + 2; slot++)
            {
                if (_slots[slot] == Free)
                {
                    continue;
                }

                var next = _full.Find(_slots[slot]);
                if (_reached[next].Search == _search)
                {
                    continue;
                }

                Reach(next, slot);
                if (FreeSlots(next) > 0)
                {
                    ReversePathTo(next);
                    return true;
                }
            }

            _work++;
        }

        return false;
    }

    /// <summary>Has each edge on the search's path to the vertex paid for by its other end.</summary>
    private void ReversePathTo(int vertex)
    {
        while (_reached[vertex].Slot != NoSlot)
        {
            var slot = _reached[vertex].Slot;
            var formerPayer = OwnerOf(slot);
            _slots[FreeSlot(vertex)] = formerPayer;
            _slots[slot] = Free;
            vertex = formerPayer;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int vertex, int slot)
    {
        _reached[vertex] = (_search, slot);
        Enqueue(vertex);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enqueue(int vertex)
    {
        _queue[_queued] = vertex;
        _queued++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FreeSlots(int vertex)
    {
        var slot = FirstSlot(vertex);
        return (_slots[slot] == Free ? 1 : 0) + (_slots[slot + 1] == Free ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FreeSlot(int vertex)
    {
        var slot = FirstSlot(vertex);
        return _slots[slot] == Free ? slot : slot + 1;
    }

    /// <summary>Counts each set's accepted edges, and compares them with its size and with the payments.</summary>
    [Conditional("DEBUG")]
    private void CheckPayments()
    {
        var edgesWithin = new int[_graph.VertexCount];
        var edgesAcross = new int[_graph.VertexCount];
        for (var edge = 0; edge < _graph.EdgeCount; edge++)
        {
            if (!_accepted[edge])
            {
                continue;
            }

            var first = _full.Find(_graph.From[edge]);
            var second = _full.Find(_graph.To[edge]);
            if (first == second)
            {
                edgesWithin[first]++;
            }
            else
            {
                edgesAcross[first]++;
                edgesAcross[second]++;
            }
        }

        var sizes = new int[_graph.VertexCount];
        var payments = new int[_graph.VertexCount];
        for (var vertex = 0; vertex < _graph.VertexCount; vertex++)
        {
            var set = _full.Find(vertex);
            sizes[set]++;
            foreach (var farEnd in _slots.AsSpan(FirstSlot(vertex), 2))
            {
                // The slots of a set's other vertices are out of use.
                if (vertex == set && farEnd != Free)
                {
                    payments[set]++;
                    payments[_full.Find(farEnd)]++;
                }
            }
        }

        for (var set = 0; set < sizes.Length; set++)
        {
            Debug.Assert(sizes[set] == 0 || edgesWithin[set] == (2 * sizes[set]) - 2, "A merged set is exactly full.");
            Debug.Assert(payments[set] == edgesAcross[set], "Each edge between two sets is paid for once.");
        }
    }
}
