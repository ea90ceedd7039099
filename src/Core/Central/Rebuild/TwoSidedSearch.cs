using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>Breadth-first search from both ends of an edge in turn. It ends with a short path, or with the smaller side of a cut.</summary>
internal sealed class TwoSidedSearch(Graph graph)
{
    private readonly Adjacency _adjacency = graph.Adjacency;
    private readonly (long Mark, int Edge)[] _reached = new (long, int)[graph.VertexCount];

    // One side fills it from the front, and the other from the back.
    private readonly int[] _queue = new int[graph.VertexCount];
    private long _mark;
    private int _meeting;
    private (int Start, int Length, long Mark) _side;

    public long Work { get; private set; }

    /// <param name="blocked">Edges not to use, <paramref name="edge"/> among them.</param>
    public bool Connects(int edge, bool[] blocked)
    {
        var (front, back) = (_mark += 2, _mark + 1);
        var (frontHead, frontTail, backHead, backTail) = (0, 1, _queue.Length - 1, _queue.Length - 2);
        _reached[_queue[frontHead] = graph.From[edge]] = (front, -1);
        _reached[_queue[backHead] = graph.To[edge]] = (back, -1);
        var met = false;
        while (!met && frontHead != frontTail && backHead != backTail)
        {
            met =
                Expand(_queue[frontHead++], front, ref frontTail, 1, blocked)
                || Expand(_queue[backHead--], back, ref backTail, -1, blocked);
        }

        Work += 10 + (16 * frontHead);
        _side = frontHead == frontTail ? (0, frontTail, front) : (backTail + 1, _queue.Length - backTail - 1, back);
        return met;
    }

    /// <summary>After a search that connected: writes the path's edges, and returns their number.</summary>
    public int Path(Span<int> edges)
    {
        var length = 0;
        edges[length++] = _meeting;
        foreach (var end in (ReadOnlySpan<int>)[graph.From[_meeting], graph.To[_meeting]])
        {
            for (var vertex = end; _reached[vertex].Edge is >= 0 and var edge; vertex = graph.OtherEnd(edge, vertex))
            {
                edges[length++] = edge;
            }
        }

        return length;
    }

    /// <summary>After a search that did not connect: a random edge of the cut, or -1 when all are barred.</summary>
    public int RandomCutEdge(bool[] barred, Rng rng)
    {
        var (chosen, seen) = (-1, 0);
        foreach (var vertex in _queue.AsSpan(_side.Start, _side.Length))
        {
            for (var position = _adjacency.Offsets[vertex]; position < _adjacency.Offsets[vertex + 1]; position++)
            {
                if (
                    _reached[_adjacency.Neighbours[position]].Mark != _side.Mark
                    && !barred[_adjacency.Edges[position]]
                    && rng.Next(++seen) == 0
                )
                {
                    chosen = _adjacency.Edges[position];
                }
            }
        }

        Work += 6 * _side.Length;
        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Expand(int vertex, long mark, ref int tail, int direction, bool[] blocked)
    {
        var (edges, neighbours, reached) = (_adjacency.Edges, _adjacency.Neighbours, _reached);
        for (
            int position = _adjacency.Offsets[vertex], end = _adjacency.Offsets[vertex + 1];
            position < end;
            position++
        )
        {
            var (edge, neighbour) = (edges[position], neighbours[position]);
            if (blocked[edge] | (reached[neighbour].Mark == mark))
            {
                continue;
            }

            if (reached[neighbour].Mark == (mark ^ 1))
            {
                _meeting = edge;
                return true;
            }

            reached[_queue[tail] = neighbour] = (mark, edge);
            tail += direction;
        }

        return false;
    }
}
