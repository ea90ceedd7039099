using CstGrid.Core.Graphs;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>
/// Tells which of a forest's edges, added in order, first joined two vertices. It is union by size without path
/// compression, so an answer takes O(log n) steps.
/// </summary>
internal sealed class JoinHistory
{
    private const int Never = int.MaxValue;

    private readonly Link[] _links;

    public JoinHistory(Graph graph, ReadOnlySpan<int> forest)
    {
        _links = new Link[graph.VertexCount];
        Array.Fill(_links, new Link(Parent: 0, Never));
        var sizes = new int[graph.VertexCount];
        Array.Fill(sizes, 1);
        for (var position = 0; position < forest.Length; position++)
        {
            var larger = RootOf(graph.From[forest[position]]);
            var smaller = RootOf(graph.To[forest[position]]);
            if (sizes[larger] < sizes[smaller])
            {
                (larger, smaller) = (smaller, larger);
            }

            _links[smaller] = new Link(larger, position);
            sizes[larger] += sizes[smaller];
        }
    }

    /// <summary>The two vertices differ, and the forest joins them.</summary>
    public int PositionThatJoins(int first, int second)
    {
        var position = 0;
        while (first != second)
        {
            if (_links[second].Position < _links[first].Position)
            {
                (first, second) = (second, first);
            }

            position = _links[first].Position;
            first = _links[first].Parent;
        }

        return position;
    }

    private int RootOf(int vertex)
    {
        while (_links[vertex].Position != Never)
        {
            vertex = _links[vertex].Parent;
        }

        return vertex;
    }

    private readonly record struct Link(int Parent, int Position);
}
