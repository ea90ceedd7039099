namespace CstGrid.Core.Graphs;

/// <summary>Adjacency arrays: vertex v owns positions Offsets[v] up to Offsets[v + 1], in edge order.</summary>
internal sealed class Adjacency
{
    public Adjacency(Graph graph)
    {
        Offsets = new int[graph.VertexCount + 1];
        Neighbours = new int[2 * graph.EdgeCount];
        Edges = new int[2 * graph.EdgeCount];
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            Offsets[graph.From[edge]]++;
            Offsets[graph.To[edge]]++;
        }

        // Each offset first marks the end of its vertex's positions, and moves to their start as they fill.
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Offsets[vertex + 1] += Offsets[vertex];
        }

        for (var edge = graph.EdgeCount - 1; edge >= 0; edge--)
        {
            Prepend(graph.From[edge], graph.To[edge], edge);
            Prepend(graph.To[edge], graph.From[edge], edge);
        }
    }

    public int[] Offsets { get; }

    public int[] Neighbours { get; }

    public int[] Edges { get; }

    public int Degree(int vertex) => Offsets[vertex + 1] - Offsets[vertex];

    public ReadOnlySpan<int> NeighboursOf(int vertex) => Neighbours.AsSpan(Offsets[vertex], Degree(vertex));

    public ReadOnlySpan<int> EdgesOf(int vertex) => Edges.AsSpan(Offsets[vertex], Degree(vertex));

    private void Prepend(int vertex, int neighbour, int edge)
    {
        var position = Offsets[vertex] - 1;
        Offsets[vertex] = position;
        Neighbours[position] = neighbour;
        Edges[position] = edge;
    }
}
