using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// The cut edges of a split, as a changing forest of the tree side. It is held as parent pointers, so each operation
/// costs one walk to a root.
/// </summary>
internal sealed class CutEdgeForest(Graph graph)
{
    private const int None = -1;

    private readonly ParentLink[] _up = new ParentLink[graph.VertexCount];
    private readonly ImmutableArray<int> _from = graph.From;
    private readonly ImmutableArray<int> _to = graph.To;

    // Working space for Reset. A vertex with one edge left finds it in the XOR.
    private readonly (int Degree, int EdgeXor)[] _unpeeled = new (int, int)[graph.VertexCount];

    /// <summary>Pointers followed so far.</summary>
    public long Work { get; private set; }

    private static ParentLink RootLink => new(Parent: None, Edge: None);

    /// <summary>Roots the forest by peeling off its leaves: a leaf's last edge leads to its parent.</summary>
    /// <param name="forest">Edges that form a forest.</param>
    public void Reset(ReadOnlySpan<int> forest)
    {
        // Peeling leaves _unpeeled all zero again.
        var unpeeled = _unpeeled;
        foreach (var edge in forest)
        {
            ref var from = ref unpeeled[_from[edge]];
            ref var to = ref unpeeled[_to[edge]];
            from.Degree++;
            from.EdgeXor ^= edge;
            to.Degree++;
            to.EdgeXor ^= edge;
        }

        var up = _up;
        Array.Fill(up, RootLink);
        for (var first = 0; first < unpeeled.Length; first++)
        {
            var leaf = first;
            while (unpeeled[leaf].Degree == 1)
            {
                var edge = unpeeled[leaf].EdgeXor;
                var parent = OtherEnd(edge, leaf);
                up[leaf] = new ParentLink(parent, edge);
                unpeeled[leaf] = default;
                unpeeled[parent].Degree--;
                unpeeled[parent].EdgeXor ^= edge;
                leaf = parent;
            }
        }
    }

    public bool Contains(int edge) => _up[_from[edge]].Edge == edge || _up[_to[edge]].Edge == edge;

    /// <summary>Adds the edge unless it closes a cycle.</summary>
    /// <param name="pivot">One end of the edge. Calls that share it are faster.</param>
    /// <param name="path">When the edge closes a cycle, receives the forest's path to the pivot.</param>
    public bool TryLink(int edge, int pivot, Span<int> path, out int pathLength)
    {
        MakeRoot(pivot);
        var up = _up;
        var vertex = OtherEnd(edge, pivot);
        var length = 0;
        for (var link = up[vertex]; link.Parent != None; link = up[vertex])
        {
            path[length] = link.Edge;
            length++;
            vertex = link.Parent;
        }

        Work += length;
        pathLength = length;
        if (vertex == pivot)
        {
            return false;
        }

        Link(edge, pivot);
        return true;
    }

    /// <summary>Adds an edge that joins two trees.</summary>
    public void Link(int edge, int pivot)
    {
        var other = OtherEnd(edge, pivot);
        MakeRoot(other);
        _up[other] = new ParentLink(pivot, edge);
    }

    /// <summary>Removes the edge if it is there.</summary>
    public void Cut(int edge)
    {
        var child = _up[_from[edge]].Edge == edge ? _from[edge] : _to[edge];
        if (_up[child].Edge == edge)
        {
            _up[child] = RootLink;
        }
    }

    /// <summary>Finds every vertex's root by pointer jumping, which has no branches to mispredict.</summary>
    public void FindRoots(int[] roots)
    {
        var up = _up;
        for (var vertex = 0; vertex < roots.Length; vertex++)
        {
            roots[vertex] = ParentOrSelf(up[vertex].Parent, vertex);
        }

        int differences;
        do
        {
            differences = 0;
            for (var vertex = 0; vertex < roots.Length; vertex++)
            {
                var twoJumps = roots[roots[vertex]];
                var threeJumps = roots[twoJumps];
                roots[vertex] = threeJumps;
                differences |= twoJumps ^ threeJumps;
            }
        } while (differences != 0);
    }

    /// <summary>The same as <c>parent == None ? vertex : parent</c>, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ParentOrSelf(int parent, int vertex)
    {
        var allBitsIfNone = parent >> 31;
        return parent + (allBitsIfNone & (vertex - None));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OtherEnd(int edge, int vertex) => _from[edge] ^ _to[edge] ^ vertex;

    /// <summary>Reverses the pointers between the vertex and its root.</summary>
    private void MakeRoot(int vertex)
    {
        var up = _up;
        var length = 0;
        var reversed = RootLink;
        while (vertex != None)
        {
            var link = up[vertex];
            up[vertex] = reversed;
            reversed = new ParentLink(vertex, link.Edge);
            vertex = link.Parent;
            length++;
        }

        Work += length;
    }

    private readonly record struct ParentLink(int Parent, int Edge);
}
