using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>
/// Makes trees of small Δ in a <see cref="ThresholdMinor"/>, and shares the work between two ways: the central search,
/// which ignores the costs, and coolings of splits, which heed them.
/// </summary>
internal sealed class CentralTrees
{
    // With a smaller share, central trees are only a side line of the annealing.
    private const double LeastShareToCool = 0.5;

    // Moves of splits do little where the cotree has many parts and few cycles, and few are possible in a dense graph.
    private const long MostPartsPerCycle = 4;
    private const long MostEdgesPerTreeEdge = 8;

    // Efforts are work for each edge.
    private const long LeastSearchEffort = 300;
    private const long LeastCoolingEffort = 1000;
    private const long EffortBetweenTrees = 400;

    // A cooling's effort grows with the root of all the work so far, so small graphs get many and large ones few.
    private const double CoolingEffortPerRootOfWork = 4.5;
    private const double MostGrowth = 0.5;

    private readonly ThresholdMinor _minor;
    private readonly ThresholdSearch _search;
    private readonly Lazy<ISplitWalk> _walk;
    private readonly double _share;
    private readonly bool _mayCool;
    private readonly Rng _rng;
    private long _coolingWork;
    private bool _isFreshTurn;

    /// <param name="share">The work that each way is due for each unit of the annealing's.</param>
    /// <param name="isLarge">Whether the graph is too large to cool all at once.</param>
    public CentralTrees(
        ThresholdMinor minor,
        IntervalCosts costs,
        double share,
        bool isLarge,
        ICentralMethods methods,
        Rng rng,
        Action checkpoint
    )
    {
        _minor = minor;
        _search = new ThresholdSearch(methods.Search(minor.Graph, rng, checkpoint), minor.Graph.EdgeCount);
        _walk = new(() => methods.Walk(minor.Graph, SplitWeights.Of(minor, costs, _search.Cost), rng));
        _share = share;
        var isDense = EdgeCount > MostEdgesPerTreeEdge * minor.Graph.Rank;
        _mayCool = share >= LeastShareToCool && !isLarge && !isDense;
        _rng = rng;
    }

    private int EdgeCount => _minor.Graph.EdgeCount;

    private bool IsSearchSpent => _search.IsStuck || _search.IsProven;

    /// <summary>The search's best, as a tree of the whole graph.</summary>
    public int[] Searched() => _minor.Lift(_search.Tree());

    /// <summary>Whether the search has had less than its share of the work, and can use more.</summary>
    public bool IsSearchBehind(long annealingWork)
    {
        var share = _search.IsStuck ? Math.Min(_share, 1) : _share;
        return !_search.IsProven && _search.Work < share * annealingWork;
    }

    /// <summary>Whether coolings suit the graph, and have had less than their share of the work.</summary>
    public bool IsCoolingBehind(long annealingWork)
    {
        var parts = 1 + _minor.Graph.Rank - _search.Cost;
        var cycles = EdgeCount - _minor.Graph.Rank - _search.Cost;
        var share = IsSearchSpent ? 2 * _share : _share;
        return _mayCool && parts <= MostPartsPerCycle * cycles && _coolingWork < share * annealingWork;
    }

    /// <summary>Lets the search go on for long enough to pay for taking its tree.</summary>
    public IEnumerable<SearchStep> AdvanceSearch() =>
        _search.Advance(Math.Max(LeastSearchEffort * Math.Max(1, EdgeCount), _search.Work / 32));

    /// <summary>The sweeps of the next cooling. Some in its second half come with a tree of the whole graph.</summary>
    public IEnumerable<(long Work, int[]? Tree)> Cool(bool[] inBest)
    {
        var cooling = NextCooling(inBest);
        var nextTreeAt = 0L;
        while (cooling.Progress < 1)
        {
            var work = cooling.Sweep();
            _coolingWork += work;
            var isTreeDue = cooling.Progress >= 1 || (cooling.Progress > 0.5 && _coolingWork >= nextTreeAt);
            if (!isTreeDue)
            {
                yield return (work, null);
                continue;
            }

            nextTreeAt = _coolingWork + (EffortBetweenTrees * EdgeCount);
            yield return (work, _minor.Lift(Forests.EdgesOf(cooling.InForest)));
        }
    }

    private SplitCooling NextCooling(bool[] inBest)
    {
        var effort = CoolingEffortPerRootOfWork * Math.Sqrt(_coolingWork);
        var grown = Math.Min(effort * EdgeCount, MostGrowth * _coolingWork);
        var length = Math.Max(LeastCoolingEffort * EdgeCount, (long)grown);

        // While the search still gains, it finds a small Δ sooner than a fresh cooling does.
        _isFreshTurn = !_isFreshTurn && IsSearchSpent;
        if (_isFreshTurn)
        {
            return SplitCooling.Fresh(_walk.Value, length, _rng);
        }

        var inForest = Forests.Restrict(inBest, _minor.Graph, _minor.Edges);
        if (_search.Cost < _minor.Delta(inForest))
        {
            inForest = Forests.Marks(EdgeCount, _search.Tree());
        }

        return SplitCooling.Polish(_walk.Value, inForest, length, _rng);
    }
}
