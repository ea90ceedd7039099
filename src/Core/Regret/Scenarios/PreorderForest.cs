using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Regret.Scenarios;

/// <summary>
/// A spanning forest whose vertices are renumbered in preorder, as nodes. A node also stands for the edge to its
/// parent. Contracted edges drop out of open paths, which makes "the cheapest edge across each tree edge" one
/// near-linear pass.
/// </summary>
/// <param name="steps">Counts the loads and the paths, whose lengths no size of the graph foretells.</param>
internal sealed class PreorderForest(Graph graph, StepCounter? steps = null)
{
    private const long StepsPerVertex = 12;

    // The degree of a vertex that has been peeled off, which tells it from a root.
    private const int Peeled = -1;

    private readonly PeelingVertex[] _vertices = new PeelingVertex[graph.VertexCount];
    private readonly int[] _peeled = new int[graph.VertexCount];
    private readonly int[] _nodeOf = new int[graph.VertexCount];

    // By node. The tops are a union-find forest that leads to the nearest uncontracted node at or above each.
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
    public bool Separates(int node, int edge)
    {
        // A subtree is a range of nodes, and an unsigned comparison tests both of its ends.
        var size = (uint)_size[node];
        var fromIsBelow = (uint)(_nodeOf[graph.From[edge]] - node) < size;
        var toIsBelow = (uint)(_nodeOf[graph.To[edge]] - node) < size;
        return fromIsBelow != toIsBelow;
    }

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
        var first = _nodeOf[graph.From[edge]];
        var second = _nodeOf[graph.To[edge]];
        var parent = _parent;
        var path = _path;
        var length = 0;
        while (first != second)
        {
            var later = Later(first, second);
            var earlier = first + second - later;
            path[length] = later;
            length++;
            first = parent[later];
            second = earlier;
        }

        steps?.Add(length + 1);
        return path.AsSpan(0, length);
    }

    /// <summary>The path without the contracted nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> OpenPath(int edge)
    {
        var first = Top(_nodeOf[graph.From[edge]]);
        var second = Top(_nodeOf[graph.To[edge]]);
        var length = 0;
        while (first != second)
        {
            var later = Later(first, second);
            var earlier = first + second - later;
            _path[length] = later;
            length++;
            first = Top(_parent[later]);
            second = earlier;
        }

        return _path.AsSpan(0, length);
    }

    public void Load(ReadOnlySpan<int> forest)
    {
        var vertices = _vertices;
        var nodeOf = _nodeOf;
        steps?.Add(StepsPerVertex * vertices.Length);
        var peeled = PeelLeaves(forest);

        // Each root takes a range of nodes as large as its tree.
        var nextRootNode = 0;
        for (var vertex = 0; vertex < vertices.Length; vertex++)
        {
            ref var root = ref vertices[vertex];
            if (root.Degree == 0)
            {
                var node = nextRootNode;
                nodeOf[vertex] = node;
                nextRootNode += root.Size;
                root.NextFreeNode = node + 1;
            }
        }

        // Parents first, each child takes a range from its parent's.
        for (var index = peeled.Length - 1; index >= 0; index--)
        {
            var vertex = peeled[index];
            ref var child = ref vertices[vertex];
            var parentEdge = child.EdgeXor;
            var size = child.Size;
            var parent = graph.OtherEnd(parentEdge, vertex);
            var node = vertices[parent].NextFreeNode;
            nodeOf[vertex] = node;
            _parent[node] = nodeOf[parent];
            _size[node] = size;
            _edge[node] = parentEdge;
            vertices[parent].NextFreeNode = node + size;
            child.NextFreeNode = node + 1;
        }

        Expand();
    }

    /// <summary>
    /// The later of two nodes is never the other's ancestor. Math.Max would branch inside a loop, and mostly guess
    /// wrong.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Later(int first, int second)
    {
        var difference = first - second;
        var negativeMask = difference >> 31;
        return first - (difference & negativeMask);
    }

    /// <summary>
    /// Lists children before parents without adjacency lists: the XOR of a leaf's edges is its one edge. Roots end
    /// with degree 0.
    /// </summary>
    private ReadOnlySpan<int> PeelLeaves(ReadOnlySpan<int> forest)
    {
        var vertices = _vertices;
        Array.Fill(vertices, new PeelingVertex { Size = 1 });
        foreach (var edge in forest)
        {
            ref var from = ref vertices[graph.From[edge]];
            ref var to = ref vertices[graph.To[edge]];
            from.Degree++;
            from.EdgeXor ^= edge;
            to.Degree++;
            to.EdgeXor ^= edge;
        }

        var count = 0;
        for (var start = 0; start < vertices.Length; start++)
        {
            // Peeling a leaf may make a leaf of its parent.
            var vertex = start;
            while (vertices[vertex].Degree == 1)
            {
                _peeled[count] = vertex;
                count++;
                ref var leaf = ref vertices[vertex];
                vertex = graph.OtherEnd(leaf.EdgeXor, vertex);
                ref var parent = ref vertices[vertex];
                parent.Degree--;
                parent.EdgeXor ^= leaf.EdgeXor;
                parent.Size += leaf.Size;
                leaf.Degree = Peeled;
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
            // Path halving.
            var above = top[top[node]];
            top[node] = above;
            node = above;
        }

        return node;
    }

    /// <summary>A vertex while the forest is being loaded.</summary>
    private struct PeelingVertex
    {
        /// <summary>How many of its edges are left, or <see cref="Peeled"/>.</summary>
        public int Degree;

        /// <summary>The XOR of the edges that are left; once it is peeled, the edge to its parent.</summary>
        public int EdgeXor;

        /// <summary>The size of its subtree, until it gets its node.</summary>
        public int Size;

        /// <summary>From then on, where its next child's range starts. It takes the size's storage.</summary>
        public int NextFreeNode
        {
            readonly get => Size;
            set => Size = value;
        }
    }
}
