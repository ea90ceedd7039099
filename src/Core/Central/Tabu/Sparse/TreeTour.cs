using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>A walk around the spanning forest, kept only as the position of each vertex and the chord of each tree edge.</summary>
internal sealed class TreeTour
{
    private readonly Graph _graph;
    private readonly Positions _vertices;

    public TreeTour(Graph graph, int[] slotOf)
    {
        (_graph, Length) = (graph, graph.VertexCount + (2 * graph.Rank));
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
        var (adjacency, unseen, position, slots) = (_graph.Adjacency, Length, 0, 0);
        for (var vertex = 0; vertex < _graph.VertexCount; vertex++)
        {
            _vertices[vertex] = unseen;
        }

        for (var root = 0; root < _graph.VertexCount; root++)
        {
            if (_vertices[root] != unseen)
            {
                continue;
            }

            // The stack holds each ancestor's place in its adjacency list.
            var (vertex, next, depth) = (root, adjacency.Offsets[root], 0);
            _vertices[root] = position++;
            while (next < adjacency.Offsets[vertex + 1] || depth > 0)
            {
                if (next == adjacency.Offsets[vertex + 1])
                {
                    next = stack[--depth];
                    var slot = Edges.SlotOf(adjacency.Edges[next]);
                    Edges[slot] = Edges[slot] with { Second = position++ };
                    vertex = _graph.OtherEnd(adjacency.Edges[next++], vertex);
                }
                else if (!cotree.Contains(adjacency.Edges[next]) && _vertices[adjacency.Neighbours[next]] == unseen)
                {
                    Edges.Put(slots, adjacency.Edges[next]);
                    Edges[slots++] = new Chord(position++, 0);
                    (stack[depth++], vertex) = (next, adjacency.Neighbours[next]);
                    (_vertices[vertex], next) = (position++, adjacency.Offsets[vertex]);
                }
                else
                {
                    next++;
                }
            }
        }
    }
}
