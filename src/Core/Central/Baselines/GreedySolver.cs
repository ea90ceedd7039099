using CstGrid.Core.Central.Rebuild;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Central.Baselines;

/// <summary>The construction baseline: <see cref="GreedySplit"/> on the graph as it is, completed to a tree.</summary>
internal sealed class GreedySolver : ISolver
{
    public string Name => "greedy";

    public Problem Problem => Problem.Central;

    public string Description =>
        "Construction baseline: isolates the vertex with the fewest uncut edges while the cut edges stay a forest.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Budget.TimeLimit];

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) =>
        1e-5 + (2e-7 * (vertices + edges));

    /// <summary>The construction is iteration 1. A run that ends before it gives the tree of the first edges.</summary>
    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var whole = Kernel.Of(instance.Graph);
        int[] cutEdges = [];
        var iterations = 0;
        if (
            !monitor.ShouldStop(0)
            && monitor.TryFinish(checkpoint => GreedySplit.Of(whole, new Rng(seed), checkpoint), out var isCut)
        )
        {
            cutEdges = Forests.EdgesOf(isCut);
            iterations = 1;
        }

        var tree = Forests.Complete(instance.Graph, [.. cutEdges, .. whole.Edges]);
        monitor.Report(iterations, Objective.OfSolverTree(instance, tree));
        return new Solution(tree, iterations);
    }
}
