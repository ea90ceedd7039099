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

    private readonly Graph _graph;
    private readonly IntervalCosts _costs;
    private readonly WorstScenario _scenario;
    private readonly RegretWindow _whole;
    private readonly ScenarioTree _first;
    private readonly Rng _rng;

    // The work on central trees for each unit of the annealing's.
    private readonly double _centralShare;

    public StartingTrees(
        Graph graph,
        IntervalCosts costs,
        ScenarioTree first,
        ICentralMethods methods,
        Rng rng,
        Action checkpoint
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
            var minor = new ThresholdMinor(graph, costs, _scenario, overlap.Threshold);
            Central = new CentralTrees(minor, costs, _centralShare, _whole.IsLarge, methods, rng, checkpoint);
        }
    }

    /// <summary>Null where the intervals overlap too little.</summary>
    public CentralTrees? Central { get; }

    /// <summary>Roughly the annealing's share of all work.</summary>
    public double AnnealingShare => 1 / (1 + _centralShare);

    public Incumbent First() => new(_whole, Forests.Marks(_graph.EdgeCount, _first.Edges), _first.Regret, _rng);

    public Incumbent Priced(Incumbent tree) => Start(PricedTree.Of(_graph, _costs, _scenario, tree.InTree));

    public Incumbent Start(int[] tree)
    {
        var inTree = Forests.Marks(_graph.EdgeCount, tree);
        var regret = _scenario.Regret(tree, inTree, forest: new int[tree.Length]);
        return new Incumbent(_whole, inTree, regret, _rng);
    }
}
