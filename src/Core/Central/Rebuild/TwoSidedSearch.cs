using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Breadth-first search from both ends of an edge in turn. It ends with a short path, or with the smaller side of
/// a cut.
/// </summary>
internal sealed class TwoSidedSearch(Graph graph)
{
    private const int NoEdge = -1;

    private readonly Adjacency _adjacency = graph.Adjacency;

    // Which side reached each vertex, and by what edge. Each search takes two new marks, so nothing needs clearing.
    private readonly (long Mark, int Edge)[] _reached = new (long, int)[graph.VertexCount];

    // One side fills it from the front, and the other from the back.
    private readonly int[] _queue = new int[graph.VertexCount];
    private long _mark;
    private int _meetingEdge;

    // The side that ran out of vertices, as a range of the queue.
    private (int Start, int Length, long Mark) _closedSide;

    public long Work { get; private set; }

    /// <summary>Whether a path joins the ends of the edge.</summary>
    /// <param name="blocked">Edges not to use, <paramref name="edge"/> among them.</param>
    public bool Connects(int edge, bool[] blocked)
    {
        _mark += 2;
        var frontMark = _mark;
        var backMark = OppositeMark(frontMark);
        var frontHead = 0;
        var frontTail = 1;
        var backHead = _queue.Length - 1;
        var backTail = _queue.Length - 2;
        Start(graph.From[edge], frontHead, frontMark);
        Start(graph.To[edge], backHead, backMark);

        var met = false;
        while (!met && frontHead != frontTail && backHead != backTail)
        {
            met = Expand(_queue[frontHead], frontMark, ref frontTail, direction: 1, blocked);
            frontHead++;
            if (!met)
            {
                met = Expand(_queue[backHead], backMark, ref backTail, direction: -1, blocked);
                backHead--;
            }
        }

        Work += 10 + (16 * frontHead);
        if (frontHead == frontTail)
        {
            _closedSide = (Start: 0, Length: frontTail, frontMark);
        }
        else
        {
            _closedSide = (Start: backTail + 1, Length: _queue.Length - backTail - 1, backMark);
        }

        return met;
    }

    /// <summary>After a search that connected: writes the path's edges, and returns their number.</summary>
    public int WritePath(Span<int> edges)
    {
        edges[0] = _meetingEdge;
        var length = 1;
        ReadOnlySpan<int> ends = [graph.From[_meetingEdge], graph.To[_meetingEdge]];
        foreach (var end in ends)
        {
            var vertex = end;
            while (_reached[vertex].Edge != NoEdge)
            {
                var edge = _reached[vertex].Edge;
                edges[length] = edge;
                length++;
                vertex = graph.OtherEnd(edge, vertex);
            }
        }

        return length;
    }

    /// <summary>After a search that did not connect: draws an edge of the cut, unless all are barred.</summary>
    public bool TryDrawCutEdge(bool[] barred, Rng rng, out int edge)
    {
        var chosen = NoEdge;
        var candidates = 0;
        foreach (var vertex in _queue.AsSpan(_closedSide.Start, _closedSide.Length))
        {
            for (var position = _adjacency.Offsets[vertex]; position < _adjacency.Offsets[vertex + 1]; position++)
            {
                var leavesSide = _reached[_adjacency.Neighbours[position]].Mark != _closedSide.Mark;
                if (leavesSide && !barred[_adjacency.Edges[position]])
                {
                    candidates++;
                    if (rng.Next(candidates) == 0)
                    {
                        chosen = _adjacency.Edges[position];
                    }
                }
            }
        }

        Work += 6 * _closedSide.Length;
        edge = chosen;
        return candidates > 0;
    }

    /// <summary>The marks of one search are an even number and the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long OppositeMark(long mark) => mark ^ 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(int vertex, int head, long mark)
    {
        _queue[head] = vertex;
        _reached[vertex] = (mark, NoEdge);
    }

    /// <summary>Queues the vertex's new neighbours.</summary>
    /// <returns>Whether it met the other side.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Expand(int vertex, long mark, ref int tail, int direction, bool[] blocked)
    {
        var edges = _adjacency.Edges;
        var neighbours = _adjacency.Neighbours;
        var reached = _reached;
        var end = _adjacency.Offsets[vertex + 1];
        for (var position = _adjacency.Offsets[vertex]; position < end; position++)
        {
            var edge = edges[position];
            var neighbour = neighbours[position];

            // With | for || there is one branch to mispredict instead of two.
            if (blocked[edge] | (reached[neighbour].Mark == mark))
            {
                continue;
            }

            if (reached[neighbour].Mark == OppositeMark(mark))
            {
                _meetingEdge = edge;
                return true;
            }

            _queue[tail] = neighbour;
            reached[neighbour] = (mark, edge);
            tail += direction;
        }

        return false;
    }
}
