using CstGrid.Core;
using CstGrid.Core.Central.Bounds;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Exact.Central;

/// <summary>Reduces the graph, then lets the provers take turns on its kernels, the least charged first. An iteration is one attempt.</summary>
internal sealed class CentralProof(Instance instance, Rng rng, long allowedBytes, RunMonitor monitor)
{
    // Most kernels fall to the tables at once, so the other provers wait this many nominal seconds, and CP-SAT is not even loaded.
    private const double HeadStart = 0.3;

    private int[] _tree = [];
    private long _attempts;
    private long _bound;

    public Solution Run()
    {
        Offer(Forests.Complete(instance.Graph, [.. Enumerable.Range(0, instance.Graph.EdgeCount)]));
        try
        {
            Prove();
        }
        catch (OperationCanceledException)
        {
            // Every tree and bound was kept as it came.
        }

        return new Solution(_tree, _attempts, _bound);
    }

    private void Prove()
    {
        var reduction = Reduction.Of(Kernel.Of(instance.Graph), Checkpoint);
        var gaps = reduction.Kernels.Select(kernel => new KernelGap(kernel)).ToArray();
        var rebuild = new RebuildProver(instance, gaps, rng, monitor);
        var turns = new PriorityQueue<IProver, double>([(rebuild, rebuild.Attempt())]);
        Collect(reduction, gaps);
        foreach (var gap in gaps)
        {
            Checkpoint();
            gap.Prove(
                CentralBound.Of(
                    gap.Kernel,
                    (double)gap.Kernel.EdgeCount / instance.Graph.EdgeCount,
                    monitor.Cancellation
                )
            );
            turns.Enqueue(new TableProver(gap, rng, allowedBytes, Checkpoint), 0);
            turns.Enqueue(new SatProver(gap, rng, allowedBytes, monitor), HeadStart);
            turns.Enqueue(new RegionProver(gap, rng, allowedBytes, Checkpoint), HeadStart);
        }

        Collect(reduction, gaps);
        _bound = Math.Max(
            _bound,
            _bound < monitor.Best ? CentralBound.HalfDiameter(instance.Graph, monitor.Cancellation) : 0
        );

        // A whole tree costs O(m) to build, so with thousands of small kernels it waits until as much work has been done.
        var workSinceCollected = 0.0;
        try
        {
            while (
                _bound < monitor.Best
                && !monitor.IsInterrupted
                && !monitor.ShouldStop(_attempts)
                && turns.TryDequeue(out var prover, out var charged)
            )
            {
                if (prover.CanHelp)
                {
                    var charge = prover.Attempt();
                    _attempts++;
                    _bound = Math.Max(_bound, rebuild.Bound);
                    turns.Enqueue(prover, charged + charge);
                    if ((workSinceCollected += charge) > 100e-9 * instance.Graph.EdgeCount)
                    {
                        Collect(reduction, gaps);
                        workSinceCollected = 0;
                    }
                }
            }
        }
        finally
        {
            Collect(reduction, gaps);
        }
    }

    private void Collect(Reduction reduction, KernelGap[] gaps)
    {
        _bound = Math.Max(_bound, reduction.Offset + gaps.Sum(gap => gap.Bound));
        if (reduction.Offset + gaps.Sum(gap => gap.Cost) < monitor.Best)
        {
            Offer(reduction.Lift([.. gaps.Select(gap => gap.Forest)]));
        }
    }

    private void Offer(int[] tree) => _tree = monitor.Report(_attempts, Objective.Of(instance, tree)) ? tree : _tree;

    private void Checkpoint()
    {
        if (monitor.IsInterrupted || monitor.Best <= monitor.StopAt)
        {
            throw new OperationCanceledException();
        }
    }
}
