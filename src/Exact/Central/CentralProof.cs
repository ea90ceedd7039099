using CstGrid.Core;
using CstGrid.Core.Central.Bounds;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Exact.Central;

/// <summary>
/// Reduces the graph, then lets the provers take turns on its kernels, the least charged first. An iteration is one
/// attempt.
/// </summary>
/// <param name="unit">What one edge of distance counts in the monitor's objective and in the solution's bound.</param>
internal sealed class CentralProof(Instance instance, Rng rng, long allowedBytes, RunMonitor monitor, long unit = 1)
{
    // Most kernels fall to the tables at once, so the other provers wait this many nominal seconds, and CP-SAT is not
    // even loaded.
    private const double HeadStart = 0.3;

    // Nominal seconds to build a whole tree, for each edge of the graph.
    private const double CollectWorkPerEdge = 100e-9;

    private readonly PriorityQueue<IProver, double> _turns = new();
    private int[] _tree = [];
    private long _attempts;
    private long _bound;

    private long Best => monitor.Best / unit;

    public Solution Run()
    {
        int[] allEdges = [.. Enumerable.Range(0, instance.Graph.EdgeCount)];
        Offer(Forests.Complete(instance.Graph, allEdges));
        try
        {
            Prove();
        }
        catch (OperationCanceledException)
        {
            // Every tree and bound was kept as it came.
        }

        return new Solution(_tree, _attempts, unit * _bound);
    }

    private void Prove()
    {
        var reduction = Reduction.Of(Kernel.Of(instance.Graph), Checkpoint);
        var gaps = reduction.Kernels.Select(kernel => new KernelGap(kernel)).ToArray();
        var rebuild = new RebuildProver(instance, gaps, rng, monitor, stopAt: monitor.StopAt / unit);
        var firstCharge = rebuild.Attempt();
        _turns.Enqueue(rebuild, firstCharge);
        Collect(reduction, gaps);

        foreach (var gap in gaps)
        {
            Checkpoint();
            var shareOfEdges = (double)gap.Kernel.EdgeCount / instance.Graph.EdgeCount;
            gap.Prove(CentralBound.Of(gap.Kernel, shareOfEdges, monitor.Cancellation));
            _turns.Enqueue(new TableProver(gap, rng, allowedBytes, _ => Checkpoint()), 0);
            _turns.Enqueue(new SatProver(gap, rng, allowedBytes, monitor), HeadStart);
            _turns.Enqueue(new RegionProver(gap, rng, allowedBytes, _ => Checkpoint()), HeadStart);
        }

        Collect(reduction, gaps);
        if (_bound < Best)
        {
            RaiseBound(CentralBound.HalfDiameter(instance.Graph, monitor.Cancellation));
        }

        try
        {
            TakeTurns(reduction, gaps, rebuild);
        }
        finally
        {
            Collect(reduction, gaps);
        }
    }

    private void TakeTurns(Reduction reduction, KernelGap[] gaps, RebuildProver rebuild)
    {
        var workSinceCollected = 0.0;
        while (ShouldGoOn() && _turns.TryDequeue(out var prover, out var chargedSoFar))
        {
            if (!prover.CanHelp)
            {
                continue;
            }

            var charge = prover.Attempt();
            _attempts++;
            RaiseBound(rebuild.Bound);
            _turns.Enqueue(prover, chargedSoFar + charge);

            // A whole tree costs O(m), so with thousands of small kernels it waits until as much work has been done.
            workSinceCollected += charge;
            if (workSinceCollected > CollectWorkPerEdge * instance.Graph.EdgeCount)
            {
                Collect(reduction, gaps);
                workSinceCollected = 0;
            }
        }
    }

    private bool ShouldGoOn() => _bound < Best && !monitor.IsInterrupted && !monitor.ShouldStop(_attempts);

    /// <summary>Adds up the kernels' bounds and forests into a bound and a tree for the whole graph.</summary>
    private void Collect(Reduction reduction, KernelGap[] gaps)
    {
        RaiseBound(reduction.Offset + gaps.Sum(gap => gap.Bound));
        var cost = reduction.Offset + gaps.Sum(gap => gap.Cost);
        if (cost < Best)
        {
            Offer(reduction.Lift([.. gaps.Select(gap => gap.Forest)]));
        }
    }

    private void RaiseBound(long bound) => _bound = Math.Max(_bound, bound);

    private void Offer(int[] tree)
    {
        if (monitor.Report(_attempts, unit * Objective.OfSolverTree(instance, tree)))
        {
            _tree = tree;
        }
    }

    private void Checkpoint()
    {
        if (monitor.IsInterrupted || monitor.Best <= monitor.StopAt)
        {
            throw new OperationCanceledException();
        }
    }
}
