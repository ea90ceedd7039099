using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Regret.Scenarios;

/// <summary>
/// A spanning forest whose vertices are renumbered in preorder, as nodes. A node also stands for the edge to its parent.
/// Contracted edges drop out of open paths, which makes "the cheapest edge across each tree edge" one near-linear pass.
/// </summary>
internal sealed class PreorderForest(Graph graph)
{
    private readonly (int Degree, int EdgeSum, int Size)[] _vertices = new (int, int, int)[graph.VertexCount];
    private readonly int[] _peeled = new int[graph.VertexCount];
    private readonly int[] _nodeOf = new int[graph.VertexCount];
    private readonly int[] _parent = new int[graph.VertexCount];
    private readonly int[] _size = new int[graph.VertexCount];
    private readonly int[] _edge = new int[graph.VertexCount];
    private readonly int[] _top = new int[graph.VertexCount];
    private readonly int[] _path = new int[graph.VertexCount];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EdgeOf(int node) => _edge[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NodeOf(int treeEdge) => Later(_nodeOf[graph.From[treeEdge]], _nodeOf[graph.To[treeEdge]]);

    /// <summary>Whether the node's edge lies on the path between the ends of <paramref name="edge"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Separates(int node, int edge) =>
        (uint)(_nodeOf[graph.From[edge]] - node) < (uint)_size[node]
        != (uint)(_nodeOf[graph.To[edge]] - node) < (uint)_size[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Contract(int node) => _top[node] = _parent[node];

    /// <summary>Undoes every contraction.</summary>
    public void Expand()
    {
        var top = _top;
        for (var node = 0; node < top.Length; node++)
        {
            top[node] = node;
        }
    }

    /// <summary>The nodes between the ends of an edge, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Path(int edge)
    {
        var (first, second, parent, path, length) = (
            _nodeOf[graph.From[edge]],
            _nodeOf[graph.To[edge]],
            _parent,
            _path,
            0
        );
        while (first != second)
        {
            var later = path[length++] = Later(first, second);
            (first, second) = (parent[later], first + second - later);
        }

        return path.AsSpan(0, length);
    }

    /// <summary>The same without the contracted nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> OpenPath(int edge)
    {
        var (first, second, length) = (Top(_nodeOf[graph.From[edge]]), Top(_nodeOf[graph.To[edge]]), 0);
        while (first != second)
        {
            var later = _path[length++] = Later(first, second);
            (first, second) = (Top(_parent[later]), first + second - later);
        }

        return _path.AsSpan(0, length);
    }

    public void Load(ReadOnlySpan<int> forest)
    {
        var (vertices, nodeOf) = (_vertices, _nodeOf);
        var peeled = PeelLeaves(forest);

        // Once a vertex has its node, its size gives way to the next free node beneath it.
        for (int vertex = 0, free = 0; vertex < vertices.Length; vertex++)
        {
            if (vertices[vertex].Degree == 0)
            {
                var node = nodeOf[vertex] = free;
                free += vertices[vertex].Size;
                vertices[vertex].Size = node + 1;
            }
        }

        for (var index = peeled.Length - 1; index >= 0; index--)
        {
            ref var child = ref vertices[peeled[index]];
            var parent = graph.OtherEnd(child.EdgeSum, peeled[index]);
            var node = nodeOf[peeled[index]] = vertices[parent].Size;
            (_parent[node], _size[node], _edge[node]) = (nodeOf[parent], child.Size, child.EdgeSum);
            vertices[parent].Size += child.Size;
            child.Size = node + 1;
        }

        Expand();
    }

    /// <summary>The later of two nodes is never the other's ancestor. Math.Max would branch inside a loop, and mostly guess wrong.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Later(int first, int second) => first - ((first - second) & ((first - second) >> 31));

    /// <summary>Lists children before parents without adjacency lists: the XOR of a leaf's edges is its one edge. Roots end with degree 0.</summary>
    private ReadOnlySpan<int> PeelLeaves(ReadOnlySpan<int> forest)
    {
        var (vertices, count) = (_vertices, 0);
        Array.Fill(vertices, (0, 0, 1));
        foreach (var edge in forest)
        {
            ref var from = ref vertices[graph.From[edge]];
            ref var to = ref vertices[graph.To[edge]];
            (from.Degree, from.EdgeSum) = (from.Degree + 1, from.EdgeSum ^ edge);
            (to.Degree, to.EdgeSum) = (to.Degree + 1, to.EdgeSum ^ edge);
        }

        for (var start = 0; start < vertices.Length; start++)
        {
            for (var leaf = start; vertices[leaf].Degree == 1; )
            {
                ref var child = ref vertices[_peeled[count++] = leaf];
                leaf = graph.OtherEnd(child.EdgeSum, leaf);
                ref var parent = ref vertices[leaf];
                parent = (parent.Degree - 1, parent.EdgeSum ^ child.EdgeSum, parent.Size + child.Size);
                child.Degree = -1;
            }
        }

        return _peeled.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Top(int node)
    {
        var top = _top;
        while (top[node] != node)
        {
            node = top[node] = top[top[node]];
        }

        return node;
    }
}
