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

    private static readonly RunOptions NoOptions = new();
    private static readonly ConcurrentDictionary<ISolver, bool> WarmedUp = new();

    /// <summary>
    /// Solves on the calling thread. The same instance, setting and seed give the same tree, unless a time limit or
    /// cancellation ends the run. For the sake of timing, a solver is first given a tiny instance of its own, once,
    /// and a short run without callbacks may be done twice.
    /// </summary>
    /// <exception cref="InputException">
    /// The solver is for the other problem or refuses the instance, or a scaled value is out of range on it.
    /// </exception>
    /// <exception cref="InvalidOperationException">The solver's answer fails the check.</exception>
    public static RunResult Run(Instance instance, SolverSetting setting, long seed, RunOptions? options = null)
    {
        options ??= NoOptions;
        CheckProblem(instance, setting.Solver);
        setting = setting.On(instance.Graph);
        if (setting.Solver.KeepsOwnTime)
        {
            return RunOnce(instance, setting, seed, options);
        }

        WarmedUp.GetOrAdd(setting.Solver, WarmUp);

        // These are built on first use, which belongs to loading and not to the first run's time.
        _ = instance.Graph.Adjacency;
        _ = instance.Graph.Rank;
        _ = instance.Matrix;

        var compiledBefore = JitInfo.GetCompiledMethodCount(currentThread: true);
        var result = RunOnce(instance, setting, seed, options);

        // New code also loads types and touches pages, which no clock tells apart from solving.
        var metNewCode = JitInfo.GetCompiledMethodCount(currentThread: true) != compiledBefore;
        if (metNewCode && result.Seconds < ShortRunSeconds && CanRepeatUnseen(setting.Solver, options))
        {
            return RunOnce(instance, setting, seed, options);
        }

        return result;
    }

    private static void CheckProblem(Instance instance, ISolver solver)
    {
        if (solver.Problem == instance.Problem)
        {
            return;
        }

        var costs = instance.Costs is null ? "no cost intervals" : "cost intervals";
        throw new InputException(
            $"this solver {solver.Name} is for the {solver.Problem.Name()} problem, but the instance has {costs}"
        );
    }

    private static bool CanRepeatUnseen(ISolver solver, RunOptions options)
    {
        var isWatched = options.Trace is not null || options.Progress is not null;
        return solver.IsRepeatable && !isWatched && !options.Cancellation.IsCancellationRequested;
    }

    private static RunResult RunOnce(Instance instance, SolverSetting setting, long seed, RunOptions options)
    {
        var solver = setting.Solver;
        var monitor = new RunMonitor(setting.Parameters, options, solver.WorksOnCallingThread);
        var solution = solver.Solve(instance, setting.Parameters, seed, monitor);
        var seconds = solution.Seconds ?? monitor.Seconds;

        long? objective = solution.Tree is null ? null : Objective.OfSolverTree(instance, solution.Tree);
        if ((objective ?? long.MaxValue) != monitor.Best)
        {
            throw new InvalidOperationException(
                $"Solver {solver.Name} reported objective {monitor.Best}, but its tree has {objective}."
            );
        }

        if (solution.LowerBound > objective)
        {
            throw new InvalidOperationException(
                $"Solver {solver.Name} claimed the bound {solution.LowerBound}, above its objective {objective}."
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
        var graph = new Graph(5, [0, 0, 0, 0, 1, 1, 1, 2, 2, 3], [1, 2, 3, 4, 2, 3, 4, 3, 4, 4]);
        var costs = new IntervalCosts([0, 1, 2, 0, 1, 2, 0, 1, 2, 0], [5, 3, 4, 6, 3, 5, 4, 7, 3, 5]);
        var instance = new Instance(graph, solver.Problem == Problem.Regret ? costs : null);
        var defaults = ParameterSet.Create(solver.Parameters, new Dictionary<string, decimal>());
        var monitor = new RunMonitor(defaults, new RunOptions { ReplayIterations = 20 });
        solver.Solve(instance, defaults, seed: 1, monitor);
        return true;
    }
}
