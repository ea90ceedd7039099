using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Exact.Regret;

namespace CstGrid.Exact.Attempts;

/// <summary>Shares an attempt's work on a reduced regret instance between trees and bounds.</summary>
internal sealed class RegretSearch
{
    // Each share is of the work that is left when its stage begins.
    private const double FirstTabuShare = 0.1;
    private const double FirstBranchingShare = 0.05;
    private const double GameShare = 0.12;
    private const double CentralShare = 0.65;
    private const double PolishShare = 0.5;
    private const double SecondBranchingShare = 0.25;
    private const double LastBranchingShare = 0.9;

    private const long FirstTabuIterationsPerVertex = 20;

    // Branching gets a second turn when the gap is at most this share of the best regret,
    // and a last one when the second has left at most this share of the gap.
    private const double HopefulGapShare = 0.15;
    private const double HopefulGapLeft = 0.6;

    // The central tree is worth its work when the typical interval is this much wider than the spread of their middles.
    private const double OverlapToIgnoreCosts = 3;

    private const double SortsPerGame = 2;
    private const double SortsPerNode = 3;

    private readonly Instance _instance;
    private readonly Rng _rng;
    private readonly WorkMeter _meter;
    private readonly long _allowedBytes;
    private readonly Bracket _best;
    private BranchAndBound? _branching;
    private int[]? _centralTree;

    private RegretSearch(Instance instance, Rng rng, WorkMeter meter, long allowedBytes)
    {
        _instance = instance;
        _rng = rng;
        _meter = meter;
        _allowedBytes = allowedBytes;

        var midpoint = ScenarioTree.Midpoint(Graph, Costs);
        var first = midpoint.OrBetter(ScenarioTree.Upper(Graph, Costs));
        _best = new Bracket(first.Edges, first.Regret);
        _best.Prove(RegretBound.From(midpoint));
    }

    private Graph Graph => _instance.Graph;

    private IntervalCosts Costs => _instance.Costs!;

    /// <param name="bound">What is already proven.</param>
    public static Bracket Run(Instance instance, long bound, Rng rng, WorkMeter meter, long allowedBytes)
    {
        var search = new RegretSearch(instance, rng, meter, allowedBytes);
        search._best.Prove(bound);
        search.RunStages();
        return search._best;
    }

    private void RunStages()
    {
        var overlap = IntervalOverlap.Of(Costs);
        if (overlap.AreAllAlike)
        {
            Stage(share: 1, () => SolveAsCentral(overlap));
        }

        Stage(FirstTabuShare, () => Tabu(_best.Tree, FirstTabuIterationsPerVertex * Graph.VertexCount));
        Stage(FirstBranchingShare, Branch);
        Stage(GameShare, PlayAtRoot);
        if (overlap.WidthPerSpread >= OverlapToIgnoreCosts)
        {
            Stage(CentralShare, () => SolveAsCentral(overlap));
            Stage(PolishShare, () => Tabu(_centralTree ?? _best.Tree));
        }

        BranchWhileHopeful();
        Stage(share: 1, () => Tabu(_best.Tree));
    }

    private void BranchWhileHopeful()
    {
        var gapBefore = _best.Gap;
        if (gapBefore > HopefulGapShare * _best.Objective)
        {
            return;
        }

        Stage(SecondBranchingShare, Branch);
        if (_best.Gap <= HopefulGapLeft * gapBefore)
        {
            Stage(LastBranchingShare, Branch);
        }
    }

    private void Stage(double share, Action stage)
    {
        if (!_best.IsClosed && _meter.Left > 0)
        {
            _meter.Within(share * _meter.Left, stage);
        }
    }

    private void Tabu(int[] start, long? iterations = null) =>
        MeteredTabu.Run(_instance, start, _best, iterations, _rng, _meter);

    // A tree loses at least the common width on each edge in which its farthest rival differs.
    private void SolveAsCentral(IntervalOverlap overlap)
    {
        if (!_meter.TryPay(Prices.Sort(Graph)))
        {
            return;
        }

        var central = CentralAttempt.Run(Graph, _rng, _meter, _allowedBytes);
        _centralTree = central.Tree;
        _best.Offer(central.Tree, Objective.OfSolverTree(_instance, central.Tree));
        _best.Prove(overlap.CommonWidth * central.Bound);
    }

    private void PlayAtRoot()
    {
        if (!_meter.TryPay(SortsPerGame * Prices.Sort(Graph)))
        {
            return;
        }

        var stepPrice = Prices.ScatteredStep(Graph);
        var game = new RivalGame(_instance, new StepCounter(count => _meter.Spend(stepPrice * count)));
        foreach (var bound in game.PlayAtRoot().TakeWhile(_ => !_best.IsClosed))
        {
            _best.Prove(bound);
        }
    }

    private void Branch()
    {
        // A node cannot be abandoned, and at worst it walks a path through all vertices for each edge.
        var stepPrice = Prices.ScatteredStep(Graph);
        var nodeWork = SortsPerNode * Prices.Sort(Graph);
        if (_meter.Left < nodeWork + (stepPrice * Graph.VertexCount * Graph.EdgeCount / 4))
        {
            return;
        }

        var steps = new StepCounter(count => _meter.Charge(stepPrice * count));
        _branching ??= new BranchAndBound(_instance, _best.Objective, _allowedBytes, () => _meter.Left == 0, steps);
        _branching.Tighten(_best.Objective);
        while (!_branching.IsFinished && _meter.TryPay(nodeWork))
        {
            if (_branching.ExploreNode() is { } tree)
            {
                _best.Offer(tree, _branching.Best);
            }
        }

        _best.Prove(_branching.Bound);
    }
}
