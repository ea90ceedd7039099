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
    private const double LeastOverlap = 0.7;

    // With this much, the central search gets as much work as the annealing.
    private const double EvenOverlap = 0.94;
    private const double MostCentralShare = 8;

    private readonly Graph _graph;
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

    /// <summary>Every third round starts from the first tree all the same, so that the trees to merge differ.</summary>
    public bool IsCentralTurn(long round) => _central is not null && round % 3 != 2;

    public Incumbent First() => new(_whole, Forests.Marks(_graph.EdgeCount, _first.Edges), _first.Regret, _rng);

    /// <summary>Lets the central search catch up with its share.</summary>
    public IEnumerable<SearchStep> AdvanceCentral(long annealingWork) =>
        _central!.AdvanceTo((long)(_centralShare * annealingWork));

    public Incumbent Central()
    {
        var tree = _central!.Tree();
        var inTree = Forests.Marks(_graph.EdgeCount, tree);
        var regret = _scenario.Regret(tree, inTree, forest: new int[tree.Length]);
        return new Incumbent(_whole, inTree, regret, _rng);
    }
}
