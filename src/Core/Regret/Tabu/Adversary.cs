using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Tabu;

/// <summary>
/// The minimum spanning forest in the search tree's worst scenario. A move raises the cost of the added edge and lowers that
/// of the removed one, and each of the two takes at most one exchange to repair.
/// </summary>
internal sealed class Adversary(Graph graph, IntervalCosts costs, bool[] inTree)
{
    private const long Stale = long.MinValue;

    private readonly WorstScenario _scenario = new(graph, costs);
    private readonly PreorderForest _forest = new(graph);
    private readonly int[] _edges = new int[graph.Rank];
    private readonly bool[] _contains = new bool[graph.EdgeCount];

    // For an edge of this forest alone: the edge that holds its place once it costs its upper value, which may be itself, and that edge's cost.
    private readonly (int Edge, long Cost)[] _standIn = new (int, long)[graph.EdgeCount];

    // For an edge of the search tree: the highest cost on this forest's path between its ends, or its lower cost if that is higher.
    private readonly long[] _bottleneck = new long[graph.EdgeCount];

    /// <summary>The search tree's cost less this forest's.</summary>
    public long Regret { get; private set; }

    public ReadOnlySpan<int> Edges => _edges;

    public bool Contains(int edge) => _contains[edge];

    /// <summary>What this forest saves when an edge leaves the search tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Saving(int removed) => _bottleneck[removed] - costs.Lower[removed];

    /// <summary>What this forest pays when one of its edges enters the search tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Surcharge(int added) => _standIn[added].Cost - costs.Lower[added];

    /// <summary>What it saves besides when both happen, because the surcharge fell on the removed edge's path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JointSaving(int removed, int added) =>
        _standIn[added].Cost - _bottleneck[removed] is > 0 and var saving
        && _forest.Separates(_forest.NodeOf(added), removed)
            ? saving
            : 0;

    public void Load(ReadOnlySpan<int> tree)
    {
        Regret = _scenario.Regret(tree, inTree, _edges);
        Array.Clear(_contains);
        Array.Fill(_bottleneck, Stale);
        foreach (var edge in _edges)
        {
            _contains[edge] = true;
        }

        _forest.Load(_edges);
        Survey(tree);
    }

    /// <summary>Follows a move that <paramref name="tree"/> and its flags already show.</summary>
    public void Repair(int removed, int added, ReadOnlySpan<int> tree)
    {
        Regret +=
            costs.Upper[added]
            - costs.Upper[removed]
            + Saving(removed)
            + (_contains[added] ? JointSaving(removed, added) - Surcharge(added) : 0);
        _bottleneck[added] = Stale;
        if (_contains[added])
        {
            ForgetBottlenecksThrough(added, tree);
            if (_standIn[added].Edge != added)
            {
                Exchange(added, _standIn[added].Edge);
            }
        }

        if (Dearest(removed) is var dearest && (_contains[removed] || dearest.Edge != removed))
        {
            ForgetBottlenecksThrough(dearest.Edge, tree);
            if (dearest.Edge != removed)
            {
                Exchange(dearest.Edge, removed);
            }
        }

        Survey(tree);
    }

    private void ForgetBottlenecksThrough(int changed, ReadOnlySpan<int> tree)
    {
        var (node, forest, bottleneck) = (_forest.NodeOf(changed), _forest, _bottleneck);
        foreach (var edge in tree)
        {
            if (forest.Separates(node, edge))
            {
                bottleneck[edge] = Stale;
            }
        }
    }

    private void Exchange(int leaving, int entering)
    {
        _edges[Array.IndexOf(_edges, leaving)] = entering;
        (_contains[leaving], _contains[entering]) = (false, true);
        _forest.Load(_edges);
    }

    private (int Edge, long Cost) Dearest(int across)
    {
        var dearest = (Edge: across, Cost: costs.Lower[across]);
        foreach (var node in _forest.Path(across))
        {
            var edge = _forest.EdgeOf(node);
            var cost = _scenario.CostOf(edge, inTree[edge]);
            dearest = cost > dearest.Cost ? (edge, cost) : dearest;
        }

        return dearest;
    }

    private void Survey(ReadOnlySpan<int> tree)
    {
        foreach (var edge in tree)
        {
            if (_bottleneck[edge] == Stale)
            {
                _bottleneck[edge] = Dearest(edge).Cost;
            }
        }

        var open = 0;
        _forest.Expand();
        foreach (var edge in _edges)
        {
            if (inTree[edge])
            {
                _forest.Contract(_forest.NodeOf(edge));
            }
            else
            {
                open++;
            }
        }

        // The first offer across an edge is its stand-in; at the latest, that is its own upper cost.
        var offers = _scenario.Offers;
        for (var position = 0; open > 0; position++)
        {
            var (edge, isUpper) = offers[position];
            if (isUpper == (inTree[edge] != _contains[edge]) && !(inTree[edge] && _contains[edge]))
            {
                foreach (var node in _forest.OpenPath(edge))
                {
                    _standIn[_forest.EdgeOf(node)] = (edge, _scenario.CostOf(edge, isUpper));
                    _forest.Contract(node);
                    open--;
                }
            }
        }
    }
}
