using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// The components and bridges of H = G − T, kept up to date as edges come and go.
/// Each edge outside a spanning forest of H has a random label, which is XORed along its cycle, so the bridges are the edges labelled 0.
/// Another edge gets that label with probability 2^-64.
/// </summary>
internal sealed class Cotree(Graph graph)
{
    private readonly Adjacency _adjacency = graph.Adjacency;
    private readonly CotreeRole[] _role = new CotreeRole[graph.EdgeCount];
    private readonly ulong[] _label = new ulong[graph.EdgeCount];
    private readonly int[] _component = new int[graph.VertexCount];
    private readonly int[] _queue = new int[graph.VertexCount];
    private readonly Stack<int> _unusedComponents = new(graph.VertexCount + 1);
    private readonly RootedForest _forest = new(graph.VertexCount);
    private readonly SideSearch _sides = new(graph);
    private readonly Rng _labels = new(0);

    // An exchange has two halves, and each touches at most a forest and its own edge.
    private readonly int[] _touched = new int[(2 * graph.Rank) + 4];
    private int _touchedCount;

    public int Rank { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int edge) => _role[edge] != CotreeRole.Absent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBridge(int edge) => _label[edge] == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Connects(int treeEdge) => _component[graph.From[treeEdge]] == _component[graph.To[treeEdge]];

    /// <summary>A path in H between the ends of a tree edge that H connects. It holds every bridge that separates them.</summary>
    public ReadOnlySpan<int> PathAround(int treeEdge) => _forest.Path(graph.From[treeEdge], graph.To[treeEdge]);

    public void Load(ReadOnlySpan<int> tree)
    {
        Array.Clear(_role);
        Array.Fill(_component, -1);
        foreach (var edge in tree)
        {
            _role[edge] = CotreeRole.Absent;
        }

        Rank = 0;
        _unusedComponents.Clear();
        _unusedComponents.Push(graph.VertexCount);
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (_component[vertex] < 0)
            {
                Span(vertex);
            }
            else
            {
                _unusedComponents.Push(vertex);
            }
        }
    }

    /// <returns>The edges for which <see cref="IsBridge"/> or <see cref="Connects"/> changed, if only halfway through.</returns>
    public ReadOnlySpan<int> Exchange(int entering, int leaving)
    {
        (_touched[0], _touched[1], _touchedCount) = (entering, leaving, 2);
        Add(entering);
        Remove(leaving);
        return _touched.AsSpan(0, _touchedCount);
    }

    private void Span(int root)
    {
        var (queue, size) = (_queue, 1);
        (queue[0], _component[root]) = (root, root);
        _forest.MakeRoot(root);
        for (var head = 0; head < size; head++)
        {
            var vertex = queue[head];
            for (var position = _adjacency.Offsets[vertex]; position < _adjacency.Offsets[vertex + 1]; position++)
            {
                var (neighbour, edge) = (_adjacency.Neighbours[position], _adjacency.Edges[position]);
                if (_role[edge] == CotreeRole.Spare && _component[neighbour] < 0)
                {
                    (queue[size++], _component[neighbour], _role[edge]) = (neighbour, root, CotreeRole.Forest);
                    _forest.SetParent(neighbour, vertex, edge);
                }
                else if (_role[edge] == CotreeRole.Spare && vertex < neighbour)
                {
                    _label[edge] = _labels.NextBits();
                }
            }
        }

        // The labels at a vertex cancel out, which settles the forest's from the leaves up.
        Rank += size - 1;
        while (--size > 0)
        {
            var (up, sum) = (_forest.ParentEdge(queue[size]), 0UL);
            foreach (var edge in _adjacency.EdgesOf(queue[size]))
            {
                sum ^= edge != up && Contains(edge) ? _label[edge] : 0;
            }

            _label[up] = sum;
        }
    }

    private void Add(int edge)
    {
        if (Connects(edge))
        {
            (_role[edge], _label[edge]) = (CotreeRole.Spare, _labels.NextBits());
            ToggleCycle(edge);
            return;
        }

        var side = _sides.Smaller(edge, _role);
        var outside = graph.OtherEnd(edge, side[0]);
        (_role[edge], _label[edge]) = (CotreeRole.Forest, 0);
        _unusedComponents.Push(_component[side[0]]);
        TouchTreeEdgesBetween(side, _component[outside]);
        Assign(side, _component[outside]);
        _forest.Link(side[0], outside, edge);
        Rank++;
    }

    private void Remove(int edge)
    {
        var wasInForest = _role[edge] == CotreeRole.Forest;
        _role[edge] = CotreeRole.Absent;
        if (wasInForest)
        {
            _forest.MakeRoot(_forest.ParentEdge(graph.From[edge]) == edge ? graph.From[edge] : graph.To[edge]);
            var side = _sides.Smaller(edge, _role);
            var rest = _component[side[0]];
            Assign(side, _unusedComponents.Peek());
            if (IsBridge(edge))
            {
                _unusedComponents.Pop();
                TouchTreeEdgesBetween(side, rest);
                Rank--;
                return;
            }

            Reconnect(side, rest);
            Assign(side, rest);
        }

        ToggleCycle(edge);
    }

    private void ToggleCycle(int edge)
    {
        var (labels, label) = (_label, _label[edge]);
        foreach (var onCycle in PathAround(edge))
        {
            if (labels[onCycle] == 0 || labels[onCycle] == label)
            {
                _touched[_touchedCount++] = onCycle;
            }

            labels[onCycle] ^= label;
        }
    }

    private void Assign(ReadOnlySpan<int> vertices, int component)
    {
        foreach (var vertex in vertices)
        {
            _component[vertex] = component;
        }
    }

    private void TouchTreeEdgesBetween(ReadOnlySpan<int> side, int component)
    {
        foreach (var vertex in side)
        {
            for (var position = _adjacency.Offsets[vertex]; position < _adjacency.Offsets[vertex + 1]; position++)
            {
                if (_component[_adjacency.Neighbours[position]] == component && !Contains(_adjacency.Edges[position]))
                {
                    _touched[_touchedCount++] = _adjacency.Edges[position];
                }
            }
        }
    }

    private void Reconnect(ReadOnlySpan<int> side, int rest)
    {
        foreach (var vertex in side)
        {
            foreach (var edge in _adjacency.EdgesOf(vertex))
            {
                if (_role[edge] == CotreeRole.Spare && _component[graph.OtherEnd(edge, vertex)] == rest)
                {
                    _role[edge] = CotreeRole.Forest;
                    _forest.Link(vertex, graph.OtherEnd(edge, vertex), edge);
                    return;
                }
            }
        }
    }
}
