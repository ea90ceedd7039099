using System.Diagnostics;
using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Exact.Attempts;

/// <summary>Shares the work on a reduced regret instance between branching, bounds and trees.</summary>
internal sealed class RegretSearch
{
    // Each share is of the work that is left when its stage begins.
    private const double FirstGameShare = 0.5;
    private const double DecompositionShare = 0.5;
    private const double FirstBranchingShare = 0.1;
    private const double GameShare = 0.08;
    private const double FirstTreesShare = 0.12;
    private const double OverlapShare = 0.25;
    private const double SecondBranchingShare = 0.75;

    // An attempt goes on branching when that has closed this much of the gap.
    private const double HopefulGapClosed = 0.4;

    // The central provers are worth their work when all intervals share this much of the mean width.
    private const double LeastCommonWidth = 0.33;

    // Of the overlap's share, for the game on what the intervals do not share.
    private const double RemainderShare = 0.15;

    // A graph that is too large to decompose in time still gets these.
    private const int FirstGameRounds = 4;

    private const int RoundsToBeginGame = 2;

    private readonly Instance _instance;
    private readonly Rng _rng;
    private readonly WorkMeter _meter;
    private readonly long _allowedBytes;
    private readonly IntervalOverlap _overlap;
    private readonly MeteredMemetic _trees;
    private PartTurns? _parts;
    private int _mostRoundsPlayed;

    /// <param name="report">Is told the count of nodes and the regret, for the first tree and each better one.</param>
    public RegretSearch(
        Instance instance,
        Rng rng,
        WorkMeter meter,
        long allowedBytes,
        Action<long, long>? report = null
    )
    {
        _instance = instance;
        _rng = rng;
        _meter = meter;
        _allowedBytes = allowedBytes;
        _overlap = IntervalOverlap.Of(Costs);
        _trees = new MeteredMemetic(instance, rng, meter);

        var midpoint = ScenarioTree.Midpoint(Graph, Costs);
        var first = midpoint.OrBetter(ScenarioTree.Upper(Graph, Costs));
        report?.Invoke(0, first.Regret);
        Best = new Bracket(first.Edges, first.Regret, regret => report?.Invoke(Nodes, regret));
        Best.Prove(RegretBound.From(midpoint));
    }

    public Bracket Best { get; }

    public long Nodes => _parts?.Nodes ?? 0;

    private Graph Graph => _instance.Graph;

    private IntervalCosts Costs => _instance.Costs!;

    /// <summary>Uses the work that is left. A later call goes on with the branching and the trees.</summary>
    /// <param name="alwaysBranches">Gives branching most of the work even when a proof is out of sight.</param>
    public void Narrow(bool alwaysBranches)
    {
        if (_overlap.AreAllAlike)
        {
            Stage(share: 1, SolveOverlap);
        }

        Stage(FirstGameShare, () => PlayAtRoot(FirstGameRounds));
        Stage(DecompositionShare, Decompose);
        PartsStage(FirstBranchingShare, parts => parts.Branch(Best.Objective));
        PartsStage(_parts?.CentralShare ?? 0, parts => parts.SolveCentralParts());
        Stage(GameShare, () => PlayAtRoot(RegretGame.MostRounds));
        Stage(FirstTreesShare, FindTrees);
        if (_overlap.CommonWidth >= LeastCommonWidth * _overlap.MeanWidth)
        {
            Stage(OverlapShare, SolveOverlap);
        }

        if (alwaysBranches || IsBranchingHopeful())
        {
            PartsStage(SecondBranchingShare, parts => parts.Branch(Best.Objective));
        }

        Stage(share: 1, FindTrees);
    }

    private void Stage(double share, Action stage)
    {
        if (!Best.IsClosed && share * _meter.Left > 0)
        {
            _meter.Within(share * _meter.Left, stage);
        }
    }

    private void PartsStage(double share, Action<PartTurns> stage)
    {
        if (_parts is not { } parts)
        {
            return;
        }

        Stage(share, () => stage(parts));
        var root = parts.Root;
        if (root.Cost < Best.Objective)
        {
            var tree = root.BuildTree();
            Debug.Assert(root.Cost == Objective.OfSolverTree(_instance, tree), "The parts' costs are not the regret.");
            Best.Offer(tree, root.Cost);
        }

        Best.Prove(root.Bound);
    }

    private void Decompose()
    {
        if (_parts is null && _meter.Left > PartTurns.LeastWork(_instance))
        {
            _parts = new PartTurns(_instance, _rng, _meter, _allowedBytes);
        }
    }

    private bool IsBranchingHopeful() =>
        _parts is { } parts
        && parts.Root.Bound - parts.FirstBound >= HopefulGapClosed * (Best.Objective - parts.FirstBound);

    private void FindTrees() => _trees.Improve(Best);

    private void PlayAtRoot(int mostRounds)
    {
        var rounds = Math.Min(mostRounds, AffordableRounds(_meter.Left));
        if (rounds > _mostRoundsPlayed)
        {
            _mostRoundsPlayed = rounds;
            Best.Prove(Play(Costs, rounds));
        }
    }

    private void SolveOverlap()
    {
        if (!_meter.TryPay(Prices.Sort(Graph)))
        {
            return;
        }

        var rounds = AffordableRounds(RemainderShare * _meter.Left);
        var remainder = _overlap.AreAllAlike ? 0 : Play(_overlap.Remainder(Costs), rounds);
        var central = CentralAttempt.Run(Graph, _rng, _meter, _parts is null ? _allowedBytes : _allowedBytes / 2);
        Best.Offer(central.Tree, Objective.OfSolverTree(_instance, central.Tree));
        Best.Prove((_overlap.CommonWidth * central.Bound) + remainder);
    }

    private double WorkPerRound() => RegretGame.StepsPerEdge * Prices.ScatteredStep(Graph) * Graph.EdgeCount;

    private int AffordableRounds(double work) =>
        (int)Math.Clamp((work / WorkPerRound()) - RoundsToBeginGame, 0, RegretGame.MostRounds);

    private long Play(IntervalCosts costs, int rounds)
    {
        _meter.Charge((rounds + RoundsToBeginGame) * WorkPerRound());
        return RegretBound.OfReduced(Graph, costs, long.MaxValue, Best.Objective, () => _meter.MustEnd, rounds);
    }
}
