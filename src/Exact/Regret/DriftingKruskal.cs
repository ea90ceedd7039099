using CstGrid.Core.Graphs;

namespace CstGrid.Exact.Regret;

/// <summary>Minimum spanning forests for costs that change a little between calls, so that the edges stay nearly sorted.</summary>
internal sealed class DriftingKruskal(Graph graph)
{
    private const int ShiftsPerEdge = 12;

    private readonly UnionFind _joined = new(graph.VertexCount);
    private readonly int[] _order = new int[graph.EdgeCount];
    private readonly double[] _keys = new double[graph.EdgeCount];
    private readonly int[] _rootOfFrom = new int[graph.EdgeCount];
    private readonly int[] _rootOfTo = new int[graph.EdgeCount];
    private int _openCount;
    private int _forcedCount;

    public double[] Costs { get; } = new double[graph.EdgeCount];

    /// <summary>The last forest found, with the forced edges first.</summary>
    public int[] Forest { get; } = new int[graph.Rank];

    /// <returns>False when no spanning forest agrees with <paramref name="choices"/>.</returns>
    public bool Restrict(Choice[] choices)
    {
        _joined.Reset();
        (_openCount, _forcedCount) = (0, 0);
        for (var edge = 0; edge < choices.Length; edge++)
        {
            if (choices[edge] == Choice.Open)
            {
                _order[_openCount++] = edge;
            }
            else if (choices[edge] == Choice.In)
            {
                if (!_joined.Union(graph.From[edge], graph.To[edge]))
                {
                    return false;
                }

                Forest[_forcedCount++] = edge;
            }
        }

        foreach (var edge in _order.AsSpan(0, _openCount))
        {
            (_rootOfFrom[edge], _rootOfTo[edge]) = (_joined.Find(graph.From[edge]), _joined.Find(graph.To[edge]));
        }

        return Grow() == Forest.Length;
    }

    /// <returns>The cost of the new <see cref="Forest"/>.</returns>
    public double Solve()
    {
        Sort();
        Grow();
        var total = 0.0;
        foreach (var edge in Forest)
        {
            total += Costs[edge];
        }

        return total;
    }

    private int Grow()
    {
        _joined.Reset();
        var size = _forcedCount;
        for (var position = 0; position < _openCount && size < Forest.Length; position++)
        {
            var edge = _order[position];
            if (_joined.Union(_rootOfFrom[edge], _rootOfTo[edge]))
            {
                Forest[size++] = edge;
            }
        }

        return size;
    }

    // Insertion sort, until it proves to be the slower way.
    private void Sort()
    {
        var order = _order.AsSpan(0, _openCount);
        var keys = _keys.AsSpan(0, _openCount);
        var shiftsLeft = ShiftsPerEdge * order.Length;
        for (var next = 0; next < order.Length; next++)
        {
            var (edge, position) = (order[next], next);
            var key = Costs[edge];
            for (; shiftsLeft > 0 && position > 0 && keys[position - 1] > key; position--, shiftsLeft--)
            {
                (keys[position], order[position]) = (keys[position - 1], order[position - 1]);
            }

            (keys[position], order[position]) = (key, edge);
        }

        if (shiftsLeft == 0)
        {
            keys.Sort(order);
        }
    }
}
