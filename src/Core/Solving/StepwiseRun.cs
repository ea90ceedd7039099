using System.Diagnostics;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Solving;

/// <summary>Takes a search's steps, one an iteration, until a budget, bound or target ends it.</summary>
internal static class StepwiseRun
{
    // Building and checking a whole tree costs O(m), so improvements wait until the search has done this much work
    // for each edge.
    private const int WorkPerEdgeBetweenTrees = 100;

    /// <param name="firstTree">Iteration 0, which is also the answer of a run that ends during the set-up.</param>
    /// <param name="setUp">Is given a checkpoint, which throws when the run must end.</param>
    public static Solution Solve(
        Instance instance,
        int[] firstTree,
        Func<Action, IStepwiseSearch> setUp,
        ParameterSet parameters,
        RunMonitor monitor
    )
    {
        monitor.Report(0, Objective.OfSolverTree(instance, firstTree));
        if (monitor.ShouldStop(0) || !monitor.TryFinish(setUp, out var search))
        {
            return new Solution(firstTree, Iterations: 0);
        }

        var workLimit = HasBudget(parameters) ? long.MaxValue : search.DefaultWork;
        return Improve(instance, firstTree, search, workLimit, monitor);
    }

    /// <summary>A run's length: its set-up, and the steps that its budget allows.</summary>
    public static double EstimateSeconds(ParameterSet parameters, double setUp, double perIteration, double byDefault)
    {
        if (!HasBudget(parameters))
        {
            return setUp + byDefault;
        }

        var byIterations = (double?)parameters.ValueOf(Budget.Iterations) * perIteration;
        var byClock = (double?)parameters.ValueOf(Budget.TimeLimit);
        return setUp + Math.Min(byIterations ?? double.MaxValue, byClock ?? double.MaxValue);
    }

    private static Solution Improve(
        Instance instance,
        int[] bestTree,
        IStepwiseSearch search,
        long workLimit,
        RunMonitor monitor
    )
    {
        var workBetweenTrees = (long)WorkPerEdgeBetweenTrees * instance.Graph.EdgeCount;
        var iteration = 0L;
        var work = 0L;
        var nextTreeAt = 0L;
        var costAtLastTree = long.MaxValue;
        foreach (var step in search.Steps())
        {
            iteration++;
            work += step.Work;
            var goal = Math.Max(search.Bound, monitor.StopAt ?? 0);
            var isLast = work >= workLimit || search.Cost <= goal || monitor.ShouldStop(iteration);
            if (search.Cost < costAtLastTree && (isLast || work >= nextTreeAt))
            {
                var tree = search.Tree();
                var objective = Objective.OfSolverTree(instance, tree);
                Debug.Assert(search.Bound <= objective && objective <= search.Cost, "It lies between bound and cost.");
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
}
