using CstGrid.Core;
using CstGrid.Core.Central.Bounds;
using CstGrid.Core.Central.Rebuild;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Exact.Central;

namespace CstGrid.Exact.Attempts;

/// <summary>
/// An attempt at the central problem. Its stages come cheapest first and each leaves a tree or a bound, so that a graph
/// too large for the later ones still gets the earlier.
/// </summary>
internal sealed class CentralAttempt
{
    // Steps for each vertex and edge.
    private const double StepsToJudge = 3;
    private const double StepsToSplit = 18;
    private const double StepsToBound = 18;
    private const double StepsToCollect = 12;
    private const double StepsToStartKernels = 100;

    private const double StepsPerKernel = 1000;

    // Of the work that is left, for ⌈D/2⌉ and again for the kernels' first bounds.
    private const double FirstBoundShare = 0.25;

    // While the provers can go on, the trees get at most this much for each unit that they get.
    private const double TreeWorkPerProverWork = 0.5;

    // The trees also start with a lead, which closes the kernels whose first bound is already their optimum.
    private const double LeadPerEdge = 20e-6;
    private const double MostLeadShare = 0.05;

    private readonly Graph _graph;
    private readonly Instance _instance;
    private readonly Rng _rng;
    private readonly WorkMeter _meter;
    private readonly long _allowedBytes;
    private readonly double _stepPrice;
    private readonly Bracket _best;

    private CentralAttempt(Graph graph, Rng rng, WorkMeter meter, long allowedBytes)
    {
        _graph = graph;
        _instance = new Instance(graph);
        _rng = rng;
        _meter = meter;
        _allowedBytes = allowedBytes;
        _stepPrice = Prices.Step(graph);

        meter.Charge(Prices.Pass(graph, StepsToJudge));
        var firstTree = Complete([]);
        _best = new Bracket(firstTree, Judge(firstTree));
    }

    private CancellationToken Cancellation => _meter.Monitor.Cancellation;

    public static Bracket Run(Graph graph, Rng rng, WorkMeter meter, long allowedBytes)
    {
        var attempt = new CentralAttempt(graph, rng, meter, allowedBytes);
        meter.Within(meter.Left, attempt.RunStages);
        return attempt._best;
    }

    private void RunStages()
    {
        if (_meter.TryPay(Prices.Pass(_graph, StepsToSplit + StepsToJudge)))
        {
            var isCut = GreedySplit.Of(Kernel.Of(_graph), rng: null, Cancellation.ThrowIfCancellationRequested);
            Offer(Complete(Forests.EdgesOf(isCut)));
        }

        if (_meter.TryPay(Prices.Pass(_graph, StepsToBound)))
        {
            var share = AffordableShare(TwoForests.SearchWork);
            _best.Prove(CentralBound.HalfDiameter(_graph, share, Cancellation, ChargedSteps()));
        }

        if (!_best.IsClosed && _meter.Left > Prices.Pass(_graph, StepsToStartKernels))
        {
            SolveKernels();
        }
    }

    private void SolveKernels()
    {
        var steps = new StepCounter(count => _meter.Spend(_stepPrice * count));
        var reduction = Reduction.Of(Kernel.Of(_graph), _meter.Checkpoint, steps);
        var gaps = reduction.Kernels.Select(kernel => new KernelGap(kernel)).ToArray();
        _meter.Charge(_stepPrice * StepsPerKernel * gaps.Length);

        var workToCollect = Prices.Pass(_graph, StepsToCollect);
        _meter.Within(_meter.Left - workToCollect, () => Narrow(reduction, gaps));
        _meter.Charge(workToCollect);
        _best.Prove(BoundOf(reduction, gaps));
        Offer(reduction.Lift([.. gaps.Select(gap => gap.Forest)]));
    }

    private void Narrow(Reduction reduction, KernelGap[] gaps)
    {
        var trees = new AnnealingRounds(gaps, _rng, _meter);
        ProveFirstBounds(gaps);

        // The provers draw from a stream of their own, so that the trees' path does not shift with theirs.
        var provers = new ProverTurns(gaps, new Rng(_rng.Next(long.MaxValue)), _meter, _allowedBytes);
        var lead = Math.Min(LeadPerEdge * gaps.Sum(gap => gap.Kernel.EdgeCount), MostLeadShare * _meter.Left);
        while (IsOpen(reduction, gaps))
        {
            var proversGoOn = true;
            while (proversGoOn && trees.Spent + trees.NextWork > lead + (TreeWorkPerProverWork * provers.Spent))
            {
                proversGoOn = provers.TryTakeTurn();
            }

            trees.Anneal(hasRestToItself: !proversGoOn);
        }
    }

    private void ProveFirstBounds(KernelGap[] gaps)
    {
        var share = AffordableShare(TwoForests.SearchWork + RivalMixture.MostSteps);
        var steps = ChargedSteps();
        foreach (var gap in gaps)
        {
            _meter.Spend(Prices.Pass(gap.Kernel.CotreeSide, StepsToBound));
            var shareOfEdges = (double)gap.Kernel.EdgeCount / _graph.EdgeCount;
            gap.Prove(CentralBound.Of(gap.Kernel, share * shareOfEdges, Cancellation, steps));
        }
    }

    private static long BoundOf(Reduction reduction, KernelGap[] gaps) => reduction.Offset + gaps.Sum(gap => gap.Bound);

    private bool IsOpen(Reduction reduction, KernelGap[] gaps)
    {
        var bound = Math.Max(_best.Bound, BoundOf(reduction, gaps));
        var cost = Math.Min(_best.Objective, reduction.Offset + gaps.Sum(gap => gap.Cost));
        return bound < cost;
    }

    /// <summary>How much of a bound's usual cap on steps fits into its part of the work.</summary>
    private double AffordableShare(long mostSteps) =>
        Math.Min(1, FirstBoundShare * _meter.Left / (_stepPrice * mostSteps));

    // A bound that is abandoned is lost, so its share limits it and these steps never throw.
    private StepCounter ChargedSteps() => new(count => _meter.Charge(_stepPrice * count));

    private int[] Complete(int[] edges) =>
        Forests.Complete(_graph, [.. edges, .. Enumerable.Range(0, _graph.EdgeCount)]);

    private long Judge(int[] tree) => Objective.OfSolverTree(_instance, tree);

    private void Offer(int[] tree) => _best.Offer(tree, Judge(tree));
}
