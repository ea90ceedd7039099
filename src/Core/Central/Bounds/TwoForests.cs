using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Bounds;

/// <summary>
/// The largest union of two forests, by the (2,2) pebble game: every accepted edge is paid for by one of its ends,
/// each vertex pays for at most two, and a new edge fits when its ends can be relieved of all but one payment.
/// </summary>
internal sealed class TwoForests
{
    private const long SearchWork = 4_000_000;
    private const int Unpaid = -1;

    private readonly Graph _graph;
    private readonly bool[] _accepted;

    // Slots 2v and 2v + 1 hold the far ends of the edges that v pays for.
    private readonly int[] _slots;

    // A set with no room for another edge acts as one vertex, so no search crosses it twice.
    private readonly UnionFind _full;
    private readonly int[] _queue;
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
        Array.Fill(_slots, Unpaid);
    }

    /// <summary>Marks the edges of the union. When the work runs out they still form two forests, but perhaps not the largest.</summary>
    public static bool[] Largest(Graph graph, double share, CancellationToken cancellation)
    {
        var game = new TwoForests(graph);
        game.AcceptTwoPerVertex();
        var allowance = (long)(share * SearchWork);
        for (var edge = 0; edge < graph.EdgeCount && game._work <= allowance; edge++)
        {
            cancellation.ThrowIfCancellationRequested();
            game._accepted[edge] =
                game._accepted[edge]
                || game.TryAccept(game._full.Find(graph.From[edge]), game._full.Find(graph.To[edge]));
        }

        return game._accepted;
    }

    // Two edges to earlier vertices always fit, one in each forest. Breadth-first order gives most vertices two.
    private void AcceptTwoPerVertex()
    {
        var adjacency = _graph.Adjacency;
        var (queued, placed) = (new bool[_graph.VertexCount], new bool[_graph.VertexCount]);
        for (int head = 0, tail = 0, root = 0; head < _queue.Length; head++)
        {
            if (head == tail)
            {
                root += queued.AsSpan(root).IndexOf(false);
                queued[_queue[tail++] = root] = true;
            }

            var vertex = _queue[head];
            for (
                int position = adjacency.Offsets[vertex], paid = 0;
                position < adjacency.Offsets[vertex + 1];
                position++
            )
            {
                var neighbour = adjacency.Neighbours[position];
                if (!queued[neighbour])
                {
                    queued[_queue[tail++] = neighbour] = true;
                }
                else if (paid < 2 && placed[neighbour])
                {
                    _slots[(2 * vertex) + paid++] = neighbour;
                    _accepted[adjacency.Edges[position]] = true;
                }
            }

            placed[vertex] = true;
        }
    }

    private bool TryAccept(int first, int second)
    {
        if (first == second)
        {
            return false;
        }

        while (FreeSlots(first) + FreeSlots(second) < 3)
        {
            if (!TryRelieve(first, second))
            {
                foreach (var vertex in _queue.AsSpan(0, _queued))
                {
                    _full.Union(first, vertex);
                }

                _slots.AsSpan(2 * _full.Find(first), 2).Fill(Unpaid);
                return false;
            }
        }

        _slots[FreeSlot(first)] = second;
        return true;
    }

    /// <summary>Passes one payment of either vertex along a path, to the nearest other vertex with a free slot.</summary>
    private bool TryRelieve(int first, int second)
    {
        (_queue[0], _queue[1], _queued) = (first, second, 2);
        _reached[first] = _reached[second] = (++_search, Unpaid);
        for (var head = 0; head < _queued; head++, _work++)
        {
            for (var slot = 2 * _queue[head]; slot < (2 * _queue[head]) + 2; slot++)
            {
                if (
                    _slots[slot] == Unpaid
                    || (_full.Find(_slots[slot]) is var next && _reached[next].Search == _search)
                )
                {
                    continue;
                }

                _reached[_queue[_queued++] = next] = (_search, slot);
                if (FreeSlots(next) > 0)
                {
                    for (; _reached[next].Slot is not Unpaid and var via; next = via / 2)
                    {
                        (_slots[FreeSlot(next)], _slots[via]) = (via / 2, Unpaid);
                    }

                    return true;
                }
            }
        }

        return false;
    }

    private int FreeSlots(int vertex) =>
        (_slots[2 * vertex] == Unpaid ? 1 : 0) + (_slots[(2 * vertex) + 1] == Unpaid ? 1 : 0);

    private int FreeSlot(int vertex) => _slots[2 * vertex] == Unpaid ? 2 * vertex : (2 * vertex) + 1;
}
