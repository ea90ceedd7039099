using System.Runtime.CompilerServices;

namespace CstGrid.Core.TabuSearch;

/// <summary>A forest as parent pointers.</summary>
internal sealed class RootedForest(int vertexCount)
{
    // A root's parent and parent edge.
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
        // The pointers on the way to the old root are reversed.
        while (vertex != None)
        {
            var old = _parent[vertex];
            _parent[vertex] = (parent, edge);
            parent = vertex;
            vertex = old.Vertex;
            edge = old.Edge;
        }
    }

    /// <summary>The edges between two vertices of one tree, valid until the next call.</summary>
    public ReadOnlySpan<int> Path(int first, int second)
    {
        _visit++;
        var visit = _visit;
        var visited = _visited;
        var parent = _parent;
        var path = _path;

        // Both ends climb in turn until one steps in the other's tracks, so the depth of the tree does not matter.
        var climber = first;
        var other = second;
        while (visited[climber] != visit)
        {
            visited[climber] = visit;
            var above = parent[climber].Vertex;
            if (other == None)
            {
                // The other end has passed the root, so this one goes on alone.
                climber = above;
            }
            else
            {
                climber = other;
                other = above;
            }
        }

        var ancestor = climber;
        var length = 0;
        for (var vertex = second; vertex != ancestor; vertex = parent[vertex].Vertex)
        {
            path[length] = parent[vertex].Edge;
            length++;
        }

        for (var vertex = first; vertex != ancestor; vertex = parent[vertex].Vertex)
        {
            path[length] = parent[vertex].Edge;
            length++;
        }

        return path.AsSpan(0, length);
    }
}
