using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Runs;

/// <summary>Turns each of one task's runs, or attempts, into a result or a failure with its cause.</summary>
internal sealed class RunPerformer
{
    public const int MaxTries = 3;

    private readonly TaskInputs _inputs;
    private readonly bool _hasAttempts;
    private readonly InstanceCache _instances;
    private readonly ILogger _log;
    private readonly Dictionary<int, SolverSetting> _settings = [];

    // The best of what was stored when the task was claimed and what the task has found since.
    private readonly Dictionary<(int Instance, int ParameterSet), (long Objective, long Seed)> _bestTrees;

    /// <exception cref="InputException">This program lacks a solver or parameter that the task needs.</exception>
    public RunPerformer(TaskLease lease, TaskInputs inputs, SolverCatalog solvers, InstanceCache instances, ILogger log)
    {
        _inputs = inputs;
        _hasAttempts = lease.HasAttempts;
        _instances = instances;
        _log = log;
        _bestTrees = inputs.BestTrees.ToDictionary();
        foreach (var id in lease.Runs.Select(run => run.ParameterSetId).Distinct())
        {
            var stored = inputs.Settings[id];
            var problem = ProblemNames.Parse(stored.Problem);
            var solver = _hasAttempts ? ProofAttempt.For(problem) : solvers.Find(problem, stored.Solver);
            _settings[id] = SolverSetting.FromJson(solver, stored.Parameters);
        }
    }

    /// <exception cref="OperationCanceledException">The run was cut short, and has no result.</exception>
    public FinishedRun Perform(RunKey run, CancellationToken cancellation)
    {
        var goal = GoalOf(run);
        if (_hasAttempts && !IsWorthTrying(run, goal))
        {
            return FinishedRun.Skipped(run, goal);
        }

        var setting = _settings[run.ParameterSetId];
        var instance = _instances.Get(goal.InstanceId, cancellation);
        var options = new RunOptions { StopAt = goal.StopAt, Cancellation = cancellation };
        for (var tries = 1; ; tries++)
        {
            try
            {
                var result = SolverRunner.Run(instance, setting, run.Seed, options);
                cancellation.ThrowIfCancellationRequested();
                ReportRefutedBound(instance, goal, setting, result);
                return Succeed(run, goal, result);
            }
            catch (Exception failure)
            {
                cancellation.ThrowIfCancellationRequested();
                if (failure is InputException)
                {
                    return Fail(run, failure.Message);
                }

                var cause = $"{failure.GetType().Name}: {failure.Message}";
                _log.SolverFailed(setting.Solver.Name, goal.Name, run.Seed, tries, MaxTries, cause);
                if (tries == MaxTries)
                {
                    return Fail(run, cause);
                }
            }
        }
    }

    public FinishedRun Fail(RunKey run, string cause)
    {
        if (!_hasAttempts)
        {
            WorkerMetrics.RunFailed(_settings[run.ParameterSetId].Solver.Name);
        }

        return FinishedRun.Failed(run, GoalOf(run), cause);
    }

    private InstanceGoal GoalOf(RunKey run) =>
        _inputs.Goals.GetValueOrDefault(run.SweepInstanceId)
        ?? throw new OperationCanceledException("The sweep was deleted.");

    private bool IsWorthTrying(RunKey attempt, InstanceGoal goal)
    {
        var effort = ProofEffort.FromJson(_inputs.Settings[attempt.ParameterSetId].Parameters);
        return _inputs.History.IsWorthTrying(goal.InstanceId, effort);
    }

    // Storing the result withdraws the bound.
    private void ReportRefutedBound(Instance instance, InstanceGoal goal, SolverSetting setting, RunResult result)
    {
        if (result.Objective is { } units && units < goal.LowerBound)
        {
            var objective = Units.ToValue(units, instance.Decimals);
            var bound = Units.ToValue(goal.LowerBound, instance.Decimals);
            _log.BoundRefuted(goal.Name, setting.Solver.Name, objective, bound);
        }
    }

    private FinishedRun Succeed(RunKey run, InstanceGoal goal, RunResult result)
    {
        if (!_hasAttempts)
        {
            WorkerMetrics.RunDone(_settings[run.ParameterSetId].Solver.Name, result.Seconds);
        }

        // The lower objective is better, and then the lower seed.
        var key = (goal.InstanceId, run.ParameterSetId);
        var found = (Objective: result.Objective ?? long.MaxValue, run.Seed);
        var isBest = !_bestTrees.TryGetValue(key, out var best) || found.CompareTo(best) < 0;
        if (isBest)
        {
            _bestTrees[key] = found;
        }

        return FinishedRun.Done(run, goal, result, keepTree: isBest);
    }
}
