using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>
/// Where the annealing starts: from one good scenario's tree or, when the intervals overlap widely, from a central one.
/// </summary>
internal sealed class StartingTrees
{
    // With less overlap than this, a central tree is a worse start than the first tree.
    private const double LeastOverlap = 0.75;

    // With this much, the central search gets as much work as the annealing.
    private const double EvenOverlap = 0.95;
    private const double MostCentralShare = 8;
    private const long LeastCentralEffort = 300;

    private readonly Graph _graph;
    private readonly IntervalCosts _costs;
    private readonly WorstScenario _scenario;
    private readonly RegretWindow _whole;
    private readonly ScenarioTree _first;
    private readonly Rng _rng;
    private readonly ThresholdSearch? _central;

    // The central search's work for each unit of the annealing's.
    private readonly double _centralShare;

    public StartingTrees(
        Graph graph,
        IntervalCosts costs,
        ScenarioTree first,
        Func<Graph, IStepwiseSearch> centralSearch,
        Rng rng
    )
    {
        _graph = graph;
        _costs = costs;
        _scenario = new WorstScenario(graph, costs);
        _whole = RegretWindow.Whole(graph, _scenario);
        _first = first;
        _rng = rng;

        var overlap = Overlap.Of(_scenario);
        if (overlap.Share >= LeastOverlap)
        {
            var nearness = (1 - EvenOverlap) / Math.Max(1 - overlap.Share, 1e-9);
            _centralShare = Math.Min(nearness * Math.Sqrt(nearness), MostCentralShare);
            _central = new ThresholdSearch(graph, costs, overlap.Threshold, centralSearch);
        }
    }

    /// <summary>The annealing's share of all work, while the central search still gains.</summary>
    public double AnnealingShare => 1 / (1 + _centralShare);

    /// <summary>Every third round starts from the first tree all the same, so that the trees to merge differ.</summary>
    public bool IsCentralTurn(long round) => _central is not null && round % 3 != 2;

    public Incumbent First() => new(_whole, Forests.Marks(_graph.EdgeCount, _first.Edges), _first.Regret, _rng);

    /// <summary>Whether the central search has had less than its share of the work, and can use more.</summary>
    public bool IsCentralBehind(long annealingWork)
    {
        var share = _central!.IsStuck ? Math.Min(_centralShare, 1) : _centralShare;
        return !_central.IsProven && _central.Work < share * annealingWork;
    }

    /// <summary>Lets the central search go on for long enough to pay for taking its tree.</summary>
    public IEnumerable<SearchStep> AdvanceCentral() =>
        _central!.Advance(Math.Max(LeastCentralEffort * _graph.EdgeCount, _central.Work / 32));

    public Incumbent Central() => Start(_central!.Tree());

    public Incumbent Priced(Incumbent tree) => Start(PricedTree.Of(_graph, _costs, _scenario, tree.InTree));

    private Incumbent Start(int[] tree)
    {
        var inTree = Forests.Marks(_graph.EdgeCount, tree);
        var regret = _scenario.Regret(tree, inTree, forest: new int[tree.Length]);
        return new Incumbent(_whole, inTree, regret, _rng);
    }
}
