using System.Diagnostics;
using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// The components and bridges of H = G − T, kept up to date as edges come and go.
/// Each edge outside a spanning forest of H has a random label, which is XORed along its cycle, so the bridges are the
/// edges labelled 0. Another edge gets that label with probability 2^-64.
/// </summary>
internal sealed class Cotree(Graph graph)
{
    private const int Unreached = -1;

    private readonly Adjacency _adjacency = graph.Adjacency;
    private readonly CotreeRole[] _role = new CotreeRole[graph.EdgeCount];
    private readonly ulong[] _label = new ulong[graph.EdgeCount];
    private readonly int[] _component = new int[graph.VertexCount];
    private readonly int[] _queue = new int[graph.VertexCount];
    private readonly Stack<int> _unusedComponents = new(graph.VertexCount + 1);
    private readonly RootedForest _forest = new(graph.VertexCount);
    private readonly SideSearch _sides = new(graph);
    private readonly Rng _labelRng = new(0);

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

    /// <summary>
    /// A path in H between the ends of a tree edge that H connects. It holds every bridge that separates them.
    /// </summary>
    public ReadOnlySpan<int> PathAround(int treeEdge) => _forest.Path(graph.From[treeEdge], graph.To[treeEdge]);

    public void Load(ReadOnlySpan<int> tree)
    {
        Array.Fill(_role, CotreeRole.NonForest);
        Array.Fill(_component, Unreached);
        foreach (var edge in tree)
        {
            _role[edge] = CotreeRole.Absent;
        }

        // A component takes its root's number. One more number is needed while a forest edge is being replaced.
        Rank = 0;
        _unusedComponents.Clear();
        _unusedComponents.Push(graph.VertexCount);
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (_component[vertex] == Unreached)
            {
                var component = GrowTree(vertex);
                LabelForestEdges(component);
                Rank += component.Length - 1;
            }
            else
            {
                _unusedComponents.Push(vertex);
            }
        }
    }

    /// <returns>
    /// The edges for which <see cref="IsBridge"/> or <see cref="Connects"/> changed, if only halfway through.
    /// </returns>
    public ReadOnlySpan<int> Exchange(int entering, int leaving)
    {
        _touchedCount = 0;
        Touch(entering);
        Touch(leaving);
        Add(entering);
        Remove(leaving);
        return _touched.AsSpan(0, _touchedCount);
    }

    /// <summary>Does nothing unless the graph is small.</summary>
    [Conditional("DEBUG")]
    public void AssertInvariants(ReadOnlySpan<int> tree)
    {
        if (!SearchChecks.IsSmall(graph))
        {
            return;
        }

        var components = SearchChecks.CotreeComponents(graph, tree, out var rank);
        Debug.Assert(Rank == rank, "The cotree's rank is wrong.");
        foreach (var edge in tree)
        {
            var isInner = components.Find(graph.From[edge]) == components.Find(graph.To[edge]);
            Debug.Assert(!Contains(edge), "A tree edge is in the cotree.");
            Debug.Assert(Connects(edge) == isInner, "The cotree's components are wrong.");
        }

        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            var sum = 0UL;
            foreach (var edge in _adjacency.EdgesOf(vertex))
            {
                sum ^= Contains(edge) ? _label[edge] : 0;
            }

            Debug.Assert(sum == 0, "The labels at a vertex do not cancel out.");
        }
    }

    /// <summary>Spans the root's component breadth first, and draws a label for each of its other edges.</summary>
    /// <returns>The component's vertices, parents before children.</returns>
    private ReadOnlySpan<int> GrowTree(int root)
    {
        var queue = _queue;
        queue[0] = root;
        var size = 1;
        _component[root] = root;
        _forest.MakeRoot(root);
        for (var head = 0; head < size; head++)
        {
            var vertex = queue[head];
            for (var position = _adjacency.Offsets[vertex]; position < _adjacency.Offsets[vertex + 1]; position++)
            {
                var neighbour = _adjacency.Neighbours[position];
                var edge = _adjacency.Edges[position];
                if (_role[edge] != CotreeRole.NonForest)
                {
                    continue;
                }

                if (_component[neighbour] == Unreached)
                {
                    queue[size] = neighbour;
                    size++;
                    _component[neighbour] = root;
                    _role[edge] = CotreeRole.Forest;
                    _forest.SetParent(neighbour, vertex, edge);
                }
                else if (vertex < neighbour)
                {
                    _label[edge] = _labelRng.NextBits();
                }
            }
        }

        return queue.AsSpan(0, size);
    }

    /// <summary>The labels at a vertex cancel out, which settles the forest's from the leaves up.</summary>
    private void LabelForestEdges(ReadOnlySpan<int> parentsFirst)
    {
        for (var index = parentsFirst.Length - 1; index > 0; index--)
        {
            var vertex = parentsFirst[index];
            var parentEdge = _forest.ParentEdge(vertex);
            var sum = 0UL;
            foreach (var edge in _adjacency.EdgesOf(vertex))
            {
                sum ^= edge != parentEdge && Contains(edge) ? _label[edge] : 0;
            }

            _label[parentEdge] = sum;
        }
    }

    private void Add(int edge)
    {
        if (Connects(edge))
        {
            _role[edge] = CotreeRole.NonForest;
            _label[edge] = _labelRng.NextBits();
            ToggleCycle(edge);
            return;
        }

        // The edge is a new bridge, and the smaller of its two components joins the other.
        var side = _sides.Smaller(edge, _role);
        var inside = side[0];
        var outside = graph.OtherEnd(edge, inside);
        _role[edge] = CotreeRole.Forest;
        _label[edge] = 0;
        _unusedComponents.Push(_component[inside]);
        TouchTreeEdgesBetween(side, _component[outside]);
        SetComponent(side, _component[outside]);
        _forest.Link(inside, outside, edge);
        Rank++;
    }

    private void Remove(int edge)
    {
        var wasInForest = _role[edge] == CotreeRole.Forest;
        _role[edge] = CotreeRole.Absent;
        if (wasInForest)
        {
            var from = graph.From[edge];
            var child = _forest.ParentEdge(from) == edge ? from : graph.To[edge];
            _forest.MakeRoot(child);

            // The smaller side gets a number of its own, which it keeps only if no other edge leads to the rest.
            var side = _sides.Smaller(edge, _role);
            var rest = _component[side[0]];
            SetComponent(side, _unusedComponents.Peek());
            if (IsBridge(edge))
            {
                _unusedComponents.Pop();
                TouchTreeEdgesBetween(side, rest);
                Rank--;
                return;
            }

            Reconnect(side, rest);
            SetComponent(side, rest);
        }

        ToggleCycle(edge);
    }

    /// <summary>XORs the edge's label into the forest's path between its ends.</summary>
    private void ToggleCycle(int edge)
    {
        var labels = _label;
        var label = labels[edge];
        foreach (var onCycle in PathAround(edge))
        {
            // The edge stops being a bridge, or becomes one.
            if (labels[onCycle] == 0 || labels[onCycle] == label)
            {
                Touch(onCycle);
            }

            labels[onCycle] ^= label;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Touch(int edge)
    {
        _touched[_touchedCount] = edge;
        _touchedCount++;
    }

    private void SetComponent(ReadOnlySpan<int> vertices, int component)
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
                    Touch(_adjacency.Edges[position]);
                }
            }
        }
    }

    /// <summary>Moves into the forest one edge from the side to the rest of its component.</summary>
    private void Reconnect(ReadOnlySpan<int> side, int rest)
    {
        foreach (var vertex in side)
        {
            foreach (var edge in _adjacency.EdgesOf(vertex))
            {
                if (_role[edge] == CotreeRole.NonForest && _component[graph.OtherEnd(edge, vertex)] == rest)
                {
                    _role[edge] = CotreeRole.Forest;
                    _forest.Link(vertex, graph.OtherEnd(edge, vertex), edge);
                    return;
                }
            }
        }
    }
}
