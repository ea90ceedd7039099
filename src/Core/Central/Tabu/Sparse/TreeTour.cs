using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// A walk around the spanning forest, kept only as the position of each vertex and the chord of each tree edge.
/// </summary>
internal sealed class TreeTour
{
    private readonly Graph _graph;
    private readonly Positions _vertices;

    public TreeTour(Graph graph, int[] slotOf)
    {
        _graph = graph;
        Length = graph.VertexCount + (2 * graph.Rank);
        _vertices = new Positions(graph.VertexCount, Length);
        Edges = new ChordList(graph.Rank, graph.Rank, Length, slotOf);
    }

    public int Length { get; }

    public ChordList Edges { get; }

    /// <summary>The chord of an edge outside the tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Chord Between(int edge) => new(_vertices[_graph.From[edge]], _vertices[_graph.To[edge]]);

    /// <returns>What became of every position.</returns>
    public TourShift Replace(int slot, int added)
    {
        var shift = new TourShift(Edges[slot], Between(added));
        _vertices.Shift(shift, _graph.VertexCount);
        Edges.Shift(shift, _graph.Rank);
        Edges.Put(slot, added);
        Edges[slot] = shift.Added;
        return shift;
    }

    /// <param name="stack">Room for a path through every vertex.</param>
    public void Load(Cotree cotree, int[] stack)
    {
        // No vertex has a position this large.
        var unseen = Length;
        for (var vertex = 0; vertex < _graph.VertexCount; vertex++)
        {
            _vertices[vertex] = unseen;
        }

        var adjacency = _graph.Adjacency;
        var position = 0;
        var slots = 0;
        for (var root = 0; root < _graph.VertexCount; root++)
        {
            if (_vertices[root] != unseen)
            {
                continue;
            }

            // The stack holds each ancestor's place in its adjacency list.
            var depth = 0;
            var vertex = root;
            var next = adjacency.Offsets[root];
            _vertices[root] = position;
            position++;
            while (next < adjacency.Offsets[vertex + 1] || depth > 0)
            {
                if (next == adjacency.Offsets[vertex + 1])
                {
                    // Back up to the parent, which closes the edge's chord.
                    depth--;
                    next = stack[depth];
                    var edge = adjacency.Edges[next];
                    var slot = Edges.SlotOf(edge);
                    Edges[slot] = Edges[slot] with { Second = position };
                    position++;
                    vertex = _graph.OtherEnd(edge, vertex);
                    next++;
                }
                else if (!cotree.Contains(adjacency.Edges[next]) && _vertices[adjacency.Neighbours[next]] == unseen)
                {
                    // Down to a child, which opens the edge's chord.
                    Edges.Put(slots, adjacency.Edges[next]);
                    Edges[slots] = new Chord(position, 0);
                    slots++;
                    position++;
                    stack[depth] = next;
                    depth++;

                    vertex = adjacency.Neighbours[next];
                    next = adjacency.Offsets[vertex];
                    _vertices[vertex] = position;
                    position++;
                }
                else
                {
                    next++;
                }
            }
        }
    }
}
