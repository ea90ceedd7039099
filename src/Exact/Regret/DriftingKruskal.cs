using System.Diagnostics;
using CstGrid.Core;
using CstGrid.Core.Graphs;

namespace CstGrid.Exact.Regret;

/// <summary>
/// Minimum spanning forests for costs that change a little between calls, so that the edges stay nearly sorted.
/// </summary>
/// <remarks>
/// Invariants, once <see cref="TryRestrict"/> has succeeded: the order holds each open edge once, and
/// <see cref="Forest"/> is a spanning forest that starts with the forced edges. After <see cref="Solve"/> the order is
/// sorted by the present <see cref="Costs"/>, so no forest that agrees with the choices is cheaper.
/// </remarks>
internal sealed class DriftingKruskal(Graph graph, StepCounter? steps = null)
{
    private const int ShiftsPerEdge = 12;
    private const int ShiftsPerStep = 2;
    private const long StepsPerEdge = 2;
    private const long StepsPerUnion = 3;

    private readonly UnionFind _joined = new(graph.VertexCount);

    // The open edges, and beside each its cost at the last sort.
    private readonly int[] _order = new int[graph.EdgeCount];
    private readonly double[] _keys = new double[graph.EdgeCount];

    // The ends of each open edge once the forced edges are contracted.
    private readonly int[] _rootOfFrom = new int[graph.EdgeCount];
    private readonly int[] _rootOfTo = new int[graph.EdgeCount];
    private int _openCount;
    private int _forcedCount;

    /// <summary>The caller writes these before each <see cref="Solve"/>.</summary>
    public double[] Costs { get; } = new double[graph.EdgeCount];

    /// <summary>The last forest found, with the forced edges first.</summary>
    public int[] Forest { get; } = new int[graph.Rank];

    /// <returns>False when no spanning forest agrees with <paramref name="choices"/>.</returns>
    public bool TryRestrict(Choice[] choices)
    {
        _joined.Reset();
        _openCount = 0;
        _forcedCount = 0;
        for (var edge = 0; edge < choices.Length; edge++)
        {
            if (choices[edge] == Choice.Open)
            {
                _order[_openCount] = edge;
                _openCount++;
            }
            else if (choices[edge] == Choice.In)
            {
                if (!_joined.Union(graph.From[edge], graph.To[edge]))
                {
                    return false;
                }

                Forest[_forcedCount] = edge;
                _forcedCount++;
            }
        }

        foreach (var edge in _order.AsSpan(0, _openCount))
        {
            _rootOfFrom[edge] = _joined.Find(graph.From[edge]);
            _rootOfTo[edge] = _joined.Find(graph.To[edge]);
        }

        var size = Grow();
        return size == Forest.Length;
    }

    /// <returns>The cost of the new <see cref="Forest"/>.</returns>
    public double Solve()
    {
        Sort();
        AssertSorted();

        var size = Grow();
        Debug.Assert(size == Forest.Length, "The forest does not span the graph.");

        var total = 0.0;
        foreach (var edge in Forest)
        {
            total += Costs[edge];
        }

        return total;
    }

    /// <summary>Follows the forced edges with each open edge, in order, that closes no cycle.</summary>
    /// <returns>How many edges the forest then has.</returns>
    private int Grow()
    {
        _joined.Reset();
        var size = _forcedCount;
        var position = 0;
        for (; position < _openCount && size < Forest.Length; position++)
        {
            var edge = _order[position];
            if (_joined.Union(_rootOfFrom[edge], _rootOfTo[edge]))
            {
                Forest[size] = edge;
                size++;
            }
        }

        steps?.Add((StepsPerEdge * graph.EdgeCount) + (StepsPerUnion * position));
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
            var edge = order[next];
            var key = Costs[edge];
            var position = next;
            while (shiftsLeft > 0 && position > 0 && keys[position - 1] > key)
            {
                keys[position] = keys[position - 1];
                order[position] = order[position - 1];
                position--;
                shiftsLeft--;
            }

            keys[position] = key;
            order[position] = edge;
        }

        steps?.Add(((ShiftsPerEdge * order.Length) - shiftsLeft) / ShiftsPerStep);
        if (shiftsLeft == 0)
        {
            steps?.Add((long)order.Length * int.Log2(order.Length));
            keys.Sort(order);
        }
    }

    [Conditional("DEBUG")]
    private void AssertSorted()
    {
        var isListed = new bool[graph.EdgeCount];
        var previousCost = double.NegativeInfinity;
        foreach (var edge in _order.AsSpan(0, _openCount))
        {
            Debug.Assert(!isListed[edge], "An open edge is listed twice.");
            Debug.Assert(previousCost <= Costs[edge], "The open edges are not in order of cost.");
            isListed[edge] = true;
            previousCost = Costs[edge];
        }
    }
}
