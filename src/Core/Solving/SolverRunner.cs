using System.Collections.Concurrent;
using System.Runtime;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Solving;

/// <summary>The one way to run a solver: warmed up, timed, and with its answer checked against the tree.</summary>
public static class SolverRunner
{
    private const double ShortRunSeconds = 0.1;

    private static readonly ConcurrentDictionary<ISolver, bool> WarmedUp = new();

    public static RunResult Run(Instance instance, SolverSetting setting, long seed, RunOptions options)
    {
        WarmedUp.GetOrAdd(setting.Solver, WarmUp);

        // Both are built on first use, which belongs to loading and not to the first run's time.
        _ = (instance.Graph.Adjacency, instance.Graph.Rank);

        var compiledBefore = JitInfo.GetCompiledMethodCount(currentThread: true);
        var result = RunOnce(instance, setting, seed, options);

        // New code also loads types and touches pages, which no clock tells apart. A short run that met some is repeated, to the same answer.
        var metNewCode = JitInfo.GetCompiledMethodCount(currentThread: true) != compiledBefore;
        return
            metNewCode
            && result.Seconds < ShortRunSeconds
            && setting.Solver.IsRepeatable
            && options.Trace is null
            && !options.Cancellation.IsCancellationRequested
            ? RunOnce(instance, setting, seed, options)
            : result;
    }

    private static RunResult RunOnce(Instance instance, SolverSetting setting, long seed, RunOptions options)
    {
        var monitor = new RunMonitor(setting.Parameters, options, setting.Solver.WorksOnCallingThread);
        var solution = setting.Solver.Solve(instance, setting.Parameters, seed, monitor);
        var seconds = monitor.Seconds;

        long? objective = solution.Tree is null ? null : Objective.Of(instance, solution.Tree);
        if ((objective ?? long.MaxValue) != monitor.Best)
        {
            throw new InvalidOperationException(
                $"Solver {setting.Solver.Name} reported objective {monitor.Best}, but its tree has {objective}."
            );
        }

        if (solution.LowerBound > objective)
        {
            throw new InvalidOperationException(
                $"Solver {setting.Solver.Name} claimed the bound {solution.LowerBound}, above its objective {objective}."
            );
        }

        return new RunResult(
            solution.Tree,
            objective,
            solution.LowerBound,
            solution.Iterations,
            seconds,
            monitor.Improvements
        );
    }

    // The monitor discounts compiling; this takes the loading of types and native libraries out of the first run too.
    private static bool WarmUp(ISolver solver)
    {
        var graph = Graph.Unchecked(5, [0, 0, 0, 0, 1, 1, 1, 2, 2, 3], [1, 2, 3, 4, 2, 3, 4, 3, 4, 4]);
        var costs =
            solver.Problem == Problem.Regret
                ? new IntervalCosts([0, 1, 2, 0, 1, 2, 0, 1, 2, 0], [5, 3, 4, 6, 3, 5, 4, 7, 3, 5], 0)
                : null;
        var defaults = ParameterSet.Create(solver.Parameters, new Dictionary<string, decimal>());
        solver.Solve(
            new Instance(graph, costs),
            defaults,
            seed: 1,
            new RunMonitor(defaults, new RunOptions { ReplayIterations = 20 })
        );
        return true;
    }
}
