using System.Diagnostics;
using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Regret.Tabu;

/// <summary>
/// The minimum spanning forest in the search tree's worst scenario. A move raises the cost of the added edge and lowers
/// that of the removed one, and each of the two takes at most one exchange to repair.
/// </summary>
/// <remarks>
/// Invariants, after every load and repair: this forest spans the graph and is minimum in that scenario;
/// <see cref="Regret"/> is what Kruskal's algorithm would give; every edge of the search tree has its current
/// bottleneck; and every edge of this forest alone has a replacement that crosses its cut.
/// </remarks>
internal sealed class Adversary(Graph graph, IntervalCosts costs, bool[] inTree)
{
    // Marks a bottleneck that must be worked out again before the repair ends.
    private const long Stale = long.MinValue;

    private readonly WorstScenario _scenario = new(graph, costs);
    private readonly PreorderForest _forest = new(graph);
    private readonly int[] _edges = new int[graph.Rank];
    private readonly bool[] _contains = new bool[graph.EdgeCount];

    // For an edge of this forest alone: the edge that holds its place once it costs its upper value, which may be
    // itself, and that edge's cost.
    private readonly (int Edge, long Cost)[] _replacement = new (int, long)[graph.EdgeCount];

    // For an edge of the search tree: the highest cost on this forest's path between its ends, or its lower cost
    // if that is higher.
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
    public long Surcharge(int added) => _replacement[added].Cost - costs.Lower[added];

    /// <summary>
    /// What it saves besides when both happen, because the surcharge fell on the removed edge's path.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JointSaving(int removed, int added)
    {
        var saving = _replacement[added].Cost - _bottleneck[removed];
        return saving > 0 && _forest.Separates(_forest.NodeOf(added), removed) ? saving : 0;
    }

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
        UpdateBottlenecks(tree);
        FindReplacements();
        AssertInvariants(tree);
    }

    /// <summary>Follows a move that <paramref name="tree"/> and its flags already show.</summary>
    public void Repair(int removed, int added, ReadOnlySpan<int> tree)
    {
        Regret += costs.Upper[added] - costs.Upper[removed] + Saving(removed);
        _bottleneck[added] = Stale;
        if (_contains[added])
        {
            Regret += JointSaving(removed, added) - Surcharge(added);
            RepairAfterRaising(added, tree);
        }

        RepairAfterLowering(removed, tree);
        UpdateBottlenecks(tree);
        FindReplacements();
        AssertInvariants(tree);
    }

    /// <summary>An edge of this forest now has its upper cost, and may give way to its replacement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RepairAfterRaising(int edge, ReadOnlySpan<int> tree)
    {
        ForgetBottlenecksThrough(edge, tree);
        var replacement = _replacement[edge].Edge;
        if (replacement != edge)
        {
            Exchange(leaving: edge, entering: replacement);
        }
    }

    /// <summary>An edge now has its lower cost, and may push out the costliest edge of its cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RepairAfterLowering(int edge, ReadOnlySpan<int> tree)
    {
        var costliest = CostliestOnCycle(edge).Edge;
        if (costliest != edge)
        {
            ForgetBottlenecksThrough(costliest, tree);
            Exchange(leaving: costliest, entering: edge);
        }
        else if (_contains[edge])
        {
            ForgetBottlenecksThrough(edge, tree);
        }
    }

    private void ForgetBottlenecksThrough(int changed, ReadOnlySpan<int> tree)
    {
        var forest = _forest;
        var bottleneck = _bottleneck;
        var node = forest.NodeOf(changed);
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
        _contains[leaving] = false;
        _contains[entering] = true;
        _forest.Load(_edges);
    }

    /// <summary>The costliest of an edge at its lower cost and this forest's path between its ends.</summary>
    private (int Edge, long Cost) CostliestOnCycle(int across)
    {
        var costliest = (Edge: across, Cost: costs.Lower[across]);
        foreach (var node in _forest.Path(across))
        {
            var edge = _forest.EdgeOf(node);
            var cost = _scenario.CostOf(edge, inTree[edge]);
            costliest = cost > costliest.Cost ? (edge, cost) : costliest;
        }

        return costliest;
    }

    private void UpdateBottlenecks(ReadOnlySpan<int> tree)
    {
        foreach (var edge in tree)
        {
            if (_bottleneck[edge] == Stale)
            {
                _bottleneck[edge] = CostliestOnCycle(edge).Cost;
            }
        }
    }

    /// <summary>
    /// Goes through the edges cheapest first. The first across an edge of this forest is its replacement; at the
    /// latest, that is the edge itself at its upper cost.
    /// </summary>
    private void FindReplacements()
    {
        // Only the edges that still need a replacement stay uncontracted.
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

        var ends = _scenario.CheapestFirst;
        for (var position = 0; open > 0; position++)
        {
            var (edge, isUpper) = ends[position];
            if (CanReplace(edge, isUpper))
            {
                foreach (var node in _forest.OpenPath(edge))
                {
                    _replacement[_forest.EdgeOf(node)] = (edge, _scenario.CostOf(edge, isUpper));
                    _forest.Contract(node);
                    open--;
                }
            }
        }
    }

    /// <summary>
    /// An edge in neither tree competes at its lower cost, an edge in just one of them at its upper cost, and an edge
    /// in both not at all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanReplace(int edge, bool isUpper)
    {
        var inSearchTree = inTree[edge];
        var inForest = _contains[edge];
        return isUpper == (inSearchTree != inForest) && !(inSearchTree && inForest);
    }

    [Conditional("DEBUG")]
    private void AssertInvariants(ReadOnlySpan<int> tree)
    {
        Debug.Assert(Regret >= 0, "The regret is negative.");
        if (!SearchChecks.IsSmall(graph))
        {
            return;
        }

        SearchChecks.AssertSpanning(graph, _edges);
        var regretByKruskal = _scenario.Regret(tree, inTree, stackalloc int[graph.Rank]);
        Debug.Assert(Regret == regretByKruskal, "The regret is not the tree's.");

        var costDifference = 0L;
        foreach (var edge in tree)
        {
            costDifference += costs.Upper[edge];
            var bottleneck = costs.Lower[edge];
            foreach (var node in _forest.Path(edge))
            {
                var onPath = _forest.EdgeOf(node);
                bottleneck = Math.Max(bottleneck, _scenario.CostOf(onPath, inTree[onPath]));
            }

            Debug.Assert(_bottleneck[edge] == bottleneck, "A bottleneck is out of date.");
        }

        foreach (var edge in _edges)
        {
            costDifference -= _scenario.CostOf(edge, inTree[edge]);
            if (!inTree[edge])
            {
                var crossesCut = _forest.Separates(_forest.NodeOf(edge), _replacement[edge].Edge);
                Debug.Assert(crossesCut, "A replacement does not cross its edge's cut.");
            }
        }

        Debug.Assert(costDifference == regretByKruskal, "The adversary's forest is not minimum.");
    }
}
