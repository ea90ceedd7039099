using CstGrid.Core;
using CstGrid.Core.Central.Rebuild;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Central;

/// <summary>Narrows the gaps from above, with ever longer runs of <c>rebuild</c>.</summary>
internal sealed class RebuildProver(Instance instance, KernelGap[] gaps, Rng rng, RunMonitor monitor, long? stopAt)
    : IProver
{
    private readonly RebuildSolver _solver = new();
    private long _iterations = 10;

    public bool CanHelp => gaps.Any(gap => gap.IsOpen);

    /// <summary>What <c>rebuild</c> has proven for the whole graph.</summary>
    public long Bound { get; private set; }

    public double Attempt()
    {
        var solution = WarmStart.Run(_solver, instance, _iterations, rng, monitor, stopAt);
        Bound = Math.Max(Bound, solution.LowerBound ?? 0);
        var inTree = Forests.Marks(instance.Graph.EdgeCount, solution.Tree);
        foreach (var gap in gaps.Where(gap => gap.IsOpen))
        {
            var kernel = gap.Kernel;
            var treeEdges = Enumerable.Range(0, kernel.EdgeCount).Where(edge => inTree[kernel.Edges[edge]]);
            gap.Offer(treeEdges);
        }

        var budget = new Dictionary<string, decimal> { [Budget.Iterations.Name] = _iterations };
        var parameters = ParameterSet.Create(_solver.Parameters, budget);
        var work = _solver.EstimateSeconds(instance.Graph.VertexCount, instance.Graph.EdgeCount, parameters);
        _iterations = Math.Min(3 * _iterations, (long)Budget.Iterations.Max);

        // Trees stop improving long before bounds do, so long runs are charged more.
        return work * (1 + work);
    }
}
