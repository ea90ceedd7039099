using CstGrid.Core.Graphs;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>A spanning forest as parent pointers, so that an exchange costs no more than its cycle.</summary>
internal sealed class ParentTree
{
    private const int None = -1;

    private readonly Graph _graph;
    private readonly Node[] _nodes;
    private readonly long[] _visits;
    private readonly int[] _cycle;
    private readonly int[] _secondClimb;

    // Every visit that is marked so far is below this.
    private long _firstVisit = 1;

    // How much of the last cycle was climbed from the chord's first end.
    private int _firstLength;

    public ParentTree(Graph graph, bool[] inForest)
    {
        _graph = graph;
        _nodes = new Node[graph.VertexCount];
        _visits = new long[graph.VertexCount];
        _cycle = new int[graph.VertexCount];
        _secondClimb = new int[graph.VertexCount];
        Array.Fill(_nodes, new Node(None, None));
        var isReached = new bool[graph.VertexCount];
        Queue<int> open = [];
        for (var root = 0; root < isReached.Length; root++)
        {
            if (isReached[root])
            {
                continue;
            }

            isReached[root] = true;
            open.Enqueue(root);
            while (open.TryDequeue(out var parent))
            {
                foreach (var edge in graph.Adjacency.EdgesOf(parent))
                {
                    var child = graph.OtherEnd(edge, parent);
                    if (inForest[edge] && !isReached[child])
                    {
                        isReached[child] = true;
                        _nodes[child] = new Node(parent, edge);
                        open.Enqueue(child);
                    }
                }
            }
        }
    }

    public long Work { get; private set; }

    /// <summary>The forest's edges between the ends of a chord that is no loop, valid until the next call.</summary>
    public ReadOnlySpan<int> Cycle(int chord)
    {
        var nodes = _nodes;
        var visits = _visits;
        var firstClimb = _cycle;
        var secondClimb = _secondClimb;
        var first = _graph.From[chord];
        var second = _graph.To[chord];
        var firstLength = 0;
        var secondLength = 0;

        // Both ends climb in turn, and leave on each vertex how far they had come.
        var firstVisit = _firstVisit;
        _firstVisit += nodes.Length;
        visits[first] = firstVisit;
        visits[second] = firstVisit;
        while (true)
        {
            var node = nodes[first];
            if (node.Parent != None)
            {
                firstClimb[firstLength] = node.Edge;
                firstLength++;
                first = node.Parent;
                if (visits[first] >= firstVisit)
                {
                    Work += firstLength + secondLength;
                    secondLength = (int)(visits[first] - firstVisit);
                    break;
                }

                visits[first] = firstVisit + firstLength;
            }

            node = nodes[second];
            if (node.Parent != None)
            {
                secondClimb[secondLength] = node.Edge;
                secondLength++;
                second = node.Parent;
                if (visits[second] >= firstVisit)
                {
                    Work += firstLength + secondLength;
                    firstLength = (int)(visits[second] - firstVisit);
                    break;
                }

                visits[second] = firstVisit + secondLength;
            }
        }

        _firstLength = firstLength;
        secondClimb.AsSpan(0, secondLength).CopyTo(firstClimb.AsSpan(firstLength));
        return firstClimb.AsSpan(0, firstLength + secondLength);
    }

    /// <summary>Puts the chord of the last <see cref="Cycle"/> in place of that cycle's edge at this position.</summary>
    public void Exchange(int chord, int position)
    {
        var removed = _cycle[position];
        var vertex = position < _firstLength ? _graph.From[chord] : _graph.To[chord];
        var link = new Node(_graph.OtherEnd(chord, vertex), chord);
        while (true)
        {
            var old = _nodes[vertex];
            _nodes[vertex] = link;
            if (old.Edge == removed)
            {
                return;
            }

            link = new Node(vertex, old.Edge);
            vertex = old.Parent;
        }
    }

    private readonly record struct Node(int Parent, int Edge);
}
