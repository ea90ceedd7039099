namespace CstGrid.Core.Graphs;

/// <summary>
/// An undirected multigraph without self-loops, possibly disconnected. Vertices and edges are numbered from 0.
/// Its arrays are shared between threads and never written to.
/// </summary>
internal sealed class Graph(int vertexCount, int[] from, int[] to)
{
    private Adjacency? _adjacency;
    private int _rank = -1;

    public int VertexCount { get; } = vertexCount;

    public int EdgeCount => From.Length;

    public int[] From { get; } = from;

    public int[] To { get; } = to;

    public Adjacency Adjacency => _adjacency ??= new Adjacency(this);

    /// <summary>The number of edges in every spanning forest.</summary>
    public int Rank => _rank >= 0 ? _rank : _rank = CountForestEdges();

    public int ComponentCount => VertexCount - Rank;

    public int OtherEnd(int edge, int vertex) => From[edge] ^ To[edge] ^ vertex;

    private int CountForestEdges()
    {
        var components = new UnionFind(VertexCount);
        return Enumerable.Range(0, EdgeCount).Count(edge => components.Union(From[edge], To[edge]));
    }
}
