using System.Diagnostics;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>Reduces the graph, builds a split greedily, and anneals it by ruin and recreate.</summary>
internal sealed class RebuildSolver : ISolver
{
    // Building and checking a whole tree costs O(m), so improvements wait until the search has done this much work
    // for each edge.
    private const int WorkPerEdgeBetweenTrees = 100;
    private const double WorkPerSecond = 3e8;

    internal static readonly Parameter PeakHeat = new(
        "heat",
        ParameterKind.Number,
        0.005m,
        0,
        1,
        "The chance that a move may worsen Δ, at the start of a long cooling."
    );
    internal static readonly Parameter Window = new(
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
        var setUp = 2e-6 * edges;
        var edgesPerIteration = Math.Min(edges, 2 * parameters.Whole(Window));
        var byIterations = (double?)parameters.ValueOf(Budget.Iterations) * 3e-7 * edgesPerIteration;
        var byClock = (double?)parameters.ValueOf(Budget.TimeLimit);
        if (byIterations is null && byClock is null)
        {
            return setUp + (DefaultWork(edges) / WorkPerSecond);
        }

        return setUp + Math.Min(byIterations ?? double.MaxValue, byClock ?? double.MaxValue);
    }

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        var graph = instance.Graph;
        var firstTree = Forests.Complete(graph, [.. Enumerable.Range(0, graph.EdgeCount)]);
        monitor.Report(0, Objective.OfSolverTree(instance, firstTree));
        if (monitor.ShouldStop(0))
        {
            return new Solution(firstTree, Iterations: 0);
        }

        if (!monitor.TryFinish(checkpoint => new SplitSearch(graph, new Rng(seed), checkpoint), out var search))
        {
            return new Solution(firstTree, Iterations: 0);
        }

        return Improve(instance, firstTree, search, parameters, monitor);
    }

    /// <summary>Takes the search's steps, one an iteration, until a budget, bound or target ends it.</summary>
    private static Solution Improve(
        Instance instance,
        int[] bestTree,
        SplitSearch search,
        ParameterSet parameters,
        RunMonitor monitor
    )
    {
        var peakHeat = (double)parameters.Number(PeakHeat);
        var windowSize = (int)parameters.Whole(Window);
        var workLimit = HasBudget(parameters) ? long.MaxValue : DefaultWork(search.OpenEdges);
        var workBetweenTrees = (long)WorkPerEdgeBetweenTrees * instance.Graph.EdgeCount;
        var iteration = 0L;
        var work = 0L;
        var nextTreeAt = 0L;
        var costAtLastTree = long.MaxValue;
        foreach (var step in search.Steps(peakHeat, windowSize))
        {
            iteration++;
            work += step.Work;
            var goal = Math.Max(search.Bound, monitor.StopAt ?? 0);
            var isLast = work >= workLimit || search.Cost <= goal || monitor.ShouldStop(iteration);
            if (search.Cost < costAtLastTree && (isLast || work >= nextTreeAt))
            {
                var tree = search.Tree();
                var objective = Objective.OfSolverTree(instance, tree);
                Debug.Assert(search.Bound <= objective && objective <= search.Cost, "Δ lies between bound and cost.");
                if (monitor.Report(iteration, objective))
                {
                    bestTree = tree;
                }

                costAtLastTree = search.Cost;
                nextTreeAt = work + workBetweenTrees;
            }
            else
            {
                monitor.Report(iteration, monitor.Best + step.Excess);
            }

            if (isLast || monitor.Best <= goal)
            {
                break;
            }
        }

        return new Solution(bestTree, iteration, search.Bound);
    }

    private static bool HasBudget(ParameterSet parameters) =>
        parameters.ValueOf(Budget.Iterations) is not null || parameters.ValueOf(Budget.TimeLimit) is not null;

    /// <summary>The work of a run that has no budget.</summary>
    private static long DefaultWork(double edges)
    {
        const double Cap = 2e9;
        var whenSmall = 1000 * edges * edges;
        var whenLarge = Math.Min(1.5e7 * Math.Sqrt(edges), Cap);
        var least = 1000 * edges;
        return (long)Math.Max(least, Math.Min(whenSmall, whenLarge));
    }
}
