using System.Runtime.CompilerServices;

namespace CstGrid.Core.TabuSearch;

/// <summary>A forest as parent pointers.</summary>
internal sealed class RootedForest(int vertexCount)
{
    private const int None = -1;

    private readonly (int Vertex, int Edge)[] _parent = new (int, int)[vertexCount];
    private readonly long[] _visited = new long[vertexCount];
    private readonly int[] _path = new int[vertexCount];
    private long _visit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ParentEdge(int vertex) => _parent[vertex].Edge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetParent(int vertex, int parent, int edge) => _parent[vertex] = (parent, edge);

    public void MakeRoot(int vertex) => _parent[vertex] = (None, None);

    /// <summary>Hangs the whole tree of <paramref name="vertex"/> under a vertex of another tree.</summary>
    public void Link(int vertex, int parent, int edge)
    {
        while (vertex != None)
        {
            var old = _parent[vertex];
            _parent[vertex] = (parent, edge);
            (parent, vertex, edge) = (vertex, old.Vertex, old.Edge);
        }
    }

    /// <summary>The edges between two vertices of one tree, valid until the next call.</summary>
    public ReadOnlySpan<int> Path(int first, int second)
    {
        var (parent, visited, path, visit, length) = (_parent, _visited, _path, ++_visit, 0);

        // Both ends climb in turn until one steps in the other's tracks, so the depth of the tree does not matter.
        var (climber, other) = (first, second);
        while (visited[climber] != visit)
        {
            visited[climber] = visit;
            var above = parent[climber].Vertex;
            (climber, other) = other == None ? (above, None) : (other, above);
        }

        for (; second != climber; second = parent[second].Vertex)
        {
            path[length++] = parent[second].Edge;
        }

        for (; first != climber; first = parent[first].Vertex)
        {
            path[length++] = parent[first].Edge;
        }

        return path.AsSpan(0, length);
    }
}
