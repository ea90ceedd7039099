using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>Reduces the graph, builds a split greedily, and anneals it by ruin and recreate.</summary>
internal sealed class RebuildSolver : ISolver
{
    // Building and checking a whole tree costs O(m), so improvements wait until the search has done this much work for each edge.
    private const int WorkPerEdgeBetweenTrees = 100;
    private const double WorkPerSecond = 3e8;

    private static readonly Parameter PeakHeat = new(
        "heat",
        ParameterKind.Number,
        0.005m,
        0,
        1,
        "The chance that a move may worsen Δ, at the start of a long cooling."
    );
    private static readonly Parameter Window = new(
        "window",
        ParameterKind.Whole,
        2000,
        16,
        1_000_000,
        "Graphs over three times as large are also annealed in windows of this many edges."
    );

    public string Name => "rebuild";

    public Problem Problem => Problem.Central;

    public string Description =>
        "Reductions, then annealed ruin and recreate over vertex splits. With no budget it stops by itself.";

    public IReadOnlyList<Parameter> Parameters { get; } = [Budget.Iterations, Budget.TimeLimit, PeakHeat, Window];

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters)
    {
        var byIterations =
            (double?)parameters.ValueOf(Budget.Iterations) * 3e-7 * Math.Min(edges, 2 * parameters.Whole(Window));
        var byClock = (double?)parameters.ValueOf(Budget.TimeLimit);
        return (2e-6 * edges) + (new[] { byIterations, byClock }.Min() ?? (DefaultWork(edges) / WorkPerSecond));
    }

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var graph = instance.Graph;
        var tree = Forests.Complete(graph, [.. Enumerable.Range(0, graph.EdgeCount)]);
        monitor.Report(0, Objective.Of(instance, tree));
        if (
            monitor.ShouldStop(0)
            || !monitor.TryFinish(checkpoint => new SplitSearch(graph, new Rng(seed), checkpoint), out var search)
        )
        {
            return new Solution(tree, Iterations: 0);
        }

        var hasBudget = (parameters.ValueOf(Budget.Iterations) ?? parameters.ValueOf(Budget.TimeLimit)) is not null;
        var workLimit = hasBudget ? long.MaxValue : DefaultWork(search.OpenEdges);
        long iteration = 0,
            work = 0,
            nextTreeAt = 0,
            costOfTree = long.MaxValue;
        foreach (var step in search.Steps((double)parameters.Number(PeakHeat), (int)parameters.Whole(Window)))
        {
            iteration++;
            work += step.Work;
            var isLast =
                work >= workLimit
                || search.Cost <= Math.Max(search.Bound, monitor.StopAt ?? 0)
                || monitor.ShouldStop(iteration);
            if (search.Cost < costOfTree && (isLast || work >= nextTreeAt))
            {
                var found = search.Tree();
                tree = monitor.Report(iteration, Objective.Of(instance, found)) ? found : tree;
                (costOfTree, nextTreeAt) = (search.Cost, work + ((long)WorkPerEdgeBetweenTrees * graph.EdgeCount));
            }
            else
            {
                monitor.Report(iteration, monitor.Best + step.Excess);
            }

            if (isLast || monitor.Best <= Math.Max(search.Bound, monitor.StopAt ?? 0))
            {
                break;
            }
        }

        return new Solution(tree, iteration, search.Bound);
    }

    private static long DefaultWork(double edges) =>
        (long)Math.Max(1000 * edges, Math.Min(Math.Min(1000 * edges * edges, 1.5e7 * Math.Sqrt(edges)), 2e9));
}
