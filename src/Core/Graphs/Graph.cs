using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace CstGrid.Core.Graphs;

/// <summary>
/// An undirected multigraph without self-loops, possibly disconnected. Vertices and edges are numbered from 0.
/// It never changes, so threads may share it.
/// </summary>
public sealed class Graph
{
    private Adjacency? _adjacency;
    private volatile bool _hasRank;
    private int _rank;

    /// <summary>Makes the graph in which edge i joins <c>from[i]</c> and <c>to[i]</c>.</summary>
    /// <exception cref="InputException">An end is missing or is no vertex, or an edge is a self-loop.</exception>
    public Graph(int vertexCount, IEnumerable<int> from, IEnumerable<int> to)
        : this(from.ToArray(), to.ToArray(), vertexCount)
    {
        CheckSize();
        CheckEnds();
    }

    private Graph(int[] from, int[] to, int vertexCount)
    {
        VertexCount = vertexCount;
        From = ImmutableCollectionsMarshal.AsImmutableArray(from);
        To = ImmutableCollectionsMarshal.AsImmutableArray(to);
    }

    /// <summary>The number of vertices, isolated ones included.</summary>
    public int VertexCount { get; }

    /// <summary>The number of edges, parallel ones included.</summary>
    public int EdgeCount => From.Length;

    /// <summary>One end of each edge.</summary>
    public ImmutableArray<int> From { get; }

    /// <summary>The other end of each edge.</summary>
    public ImmutableArray<int> To { get; }

    /// <summary>The number of edges in every spanning forest.</summary>
    public int Rank
    {
        get
        {
            if (!_hasRank)
            {
                _rank = CountForestEdges();
                _hasRank = true;
            }

            return _rank;
        }
    }

    /// <summary>The number of connected components.</summary>
    public int ComponentCount => VertexCount - Rank;

    internal Adjacency Adjacency => _adjacency ??= new Adjacency(this);

    /// <summary>Takes the arrays as they are, for graphs that a solver derives, which may have loops.</summary>
    internal static Graph Unchecked(int vertexCount, int[] from, int[] to) => new(from, to, vertexCount);

    internal int OtherEnd(int edge, int vertex) => From[edge] ^ To[edge] ^ vertex;

    private void CheckSize()
    {
        if (VertexCount < 0)
        {
            throw new InputException($"a graph cannot have {VertexCount} vertices");
        }

        if (From.Length != To.Length)
        {
            throw new InputException($"the edges have {From.Length} first ends but {To.Length} second ends");
        }

        GraphLimits.Check(VertexCount, EdgeCount);
    }

    private void CheckEnds()
    {
        for (var edge = 0; edge < EdgeCount; edge++)
        {
            var from = From[edge];
            var to = To[edge];
            if (Math.Min(from, to) < 0 || Math.Max(from, to) >= VertexCount)
            {
                throw new InputException(
                    $"edge {edge} joins {from} and {to}, but the {VertexCount} vertices are numbered from 0"
                );
            }

            if (from == to)
            {
                throw new InputException($"edge {edge} is a self-loop at vertex {from}");
            }
        }
    }

    private int CountForestEdges()
    {
        var components = new UnionFind(VertexCount);
        var count = 0;
        for (var edge = 0; edge < EdgeCount; edge++)
        {
            if (components.Union(From[edge], To[edge]))
            {
                count++;
            }
        }

        return count;
    }
}
