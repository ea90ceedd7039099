using System.Collections.Immutable;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>A changing forest of a graph, held as parent pointers. Each operation costs one walk to a root.</summary>
internal sealed class RootedForest(Graph graph)
{
    private static readonly Step None = new(-1, -1);

    private readonly Step[] _up = new Step[graph.VertexCount];
    private readonly ImmutableArray<int> _from = graph.From;
    private readonly ImmutableArray<int> _to = graph.To;

    /// <summary>Pointers followed so far.</summary>
    public long Work { get; private set; }

    /// <param name="forest">Edges that form a forest.</param>
    public void Reset(ReadOnlySpan<int> forest)
    {
        // Peels leaves: a vertex with one edge left finds it in the XOR of its edges.
        Span<Step> left = _up;
        left.Clear();
        foreach (var edge in forest)
        {
            left[_from[edge]] = new Step(left[_from[edge]].Vertex - 1, left[_from[edge]].Edge ^ edge);
            left[_to[edge]] = new Step(left[_to[edge]].Vertex - 1, left[_to[edge]].Edge ^ edge);
        }

        for (var vertex = 0; vertex < left.Length; vertex++)
        {
            left[vertex] = left[vertex] with { Vertex = left[vertex].Vertex - 1 };
        }

        // Until it is peeled, a vertex with d edges left holds -1 - d in place of its parent.
        for (var first = 0; first < left.Length; first++)
        {
            for (var leaf = first; left[leaf].Vertex == -2; )
            {
                var edge = left[leaf].Edge;
                var parent = _from[edge] ^ _to[edge] ^ leaf;
                left[leaf] = new Step(parent, edge);
                left[parent] =
                    left[parent].Vertex == -2 ? None : new Step(left[parent].Vertex + 1, left[parent].Edge ^ edge);
                leaf = parent;
            }

            if (left[first].Vertex == -1)
            {
                left[first] = None;
            }
        }
    }

    /// <summary>Adds the edge unless it closes a cycle. In that case the forest's part of the cycle goes into <paramref name="path"/>.</summary>
    /// <param name="pivot">One end of the edge. Calls that share it are faster.</param>
    /// <returns>The length of the path, or -1 when the edge was added.</returns>
    public int LinkOrFindPath(int edge, int pivot, Span<int> path)
    {
        MakeRoot(pivot);
        var up = _up;
        var start = _from[edge] ^ _to[edge] ^ pivot;
        var (vertex, length) = (start, 0);
        for (var step = up[vertex]; step.Vertex >= 0; step = up[vertex])
        {
            path[length++] = step.Edge;
            vertex = step.Vertex;
        }

        Work += length;
        if (vertex == pivot)
        {
            return length;
        }

        Link(edge, pivot);
        return -1;
    }

    /// <summary>Adds an edge that joins two trees.</summary>
    public void Link(int edge, int pivot)
    {
        var other = _from[edge] ^ _to[edge] ^ pivot;
        MakeRoot(other);
        _up[other] = new Step(pivot, edge);
    }

    /// <summary>Removes the edge if it is there.</summary>
    public void Cut(int edge)
    {
        var child = _up[_from[edge]].Edge == edge ? _from[edge] : _to[edge];
        if (_up[child].Edge == edge)
        {
            _up[child] = None;
        }
    }

    /// <summary>By pointer jumping, which has no branches to mispredict.</summary>
    public void FindRoots(int[] roots)
    {
        var up = _up;
        for (var vertex = 0; vertex < roots.Length; vertex++)
        {
            roots[vertex] = up[vertex].Vertex + ((up[vertex].Vertex >> 31) & (vertex + 1));
        }

        for (var changes = 1; changes != 0; )
        {
            changes = 0;
            for (var vertex = 0; vertex < roots.Length; vertex++)
            {
                var above = roots[roots[vertex]];
                changes |= above ^ (roots[vertex] = roots[above]);
            }
        }
    }

    private void MakeRoot(int vertex)
    {
        var up = _up;
        var length = 0;
        for (var reversed = None; vertex >= 0; length++)
        {
            var step = up[vertex];
            up[vertex] = reversed;
            (reversed, vertex) = (new Step(vertex, step.Edge), step.Vertex);
        }

        Work += length;
    }

    private readonly record struct Step(int Vertex, int Edge);
}
