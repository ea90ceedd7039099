using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Runs;

/// <summary>Turns each of one task's runs, or attempts, into a result or a failure with its cause.</summary>
/// <param name="settings">By parameter set.</param>
internal sealed class RunPerformer(
    TaskLease lease,
    TaskInputs inputs,
    IReadOnlyDictionary<int, SolverSetting> settings,
    InstanceCache instances,
    ILogger log
)
{
    public const int MaxTries = 3;

    /// <exception cref="OperationCanceledException">The run was cut short, and has no result.</exception>
    /// <exception cref="SolverChangedException">The run is void.</exception>
    public FinishedRun Perform(RunKey run, CancellationToken cancellation)
    {
        var goal = GoalOf(run);
        if (lease.HasAttempts && !IsWorthTrying(run, goal))
        {
            return FinishedRun.Skipped(run, goal);
        }

        var setting = settings[run.ParameterSetId];
        var options = new RunOptions { StopAt = goal.StopAt, Cancellation = cancellation };
        try
        {
            var instance = instances.Get(goal.Hash, cancellation);
            var result = SolverRunner.Run(instance, setting, run.Seed, options);
            cancellation.ThrowIfCancellationRequested();
            ReportRefutedBound(instance, goal, setting, result);
            return Succeed(run, goal, result);
        }
        catch (Exception failure)
            when (failure is not (SolverChangedException or ServerException or InstanceGoneException))
        {
            cancellation.ThrowIfCancellationRequested();
            return failure is InputException ? Fail(run, failure.Message) : Fault(run, failure);
        }
    }

    public FinishedRun Fail(RunKey run, string cause)
    {
        CountFailure(run);
        return FinishedRun.Failed(run, GoalOf(run), cause);
    }

    private FinishedRun Fault(RunKey run, Exception failure)
    {
        var goal = GoalOf(run);
        var cause = failure is RunFailedException ? failure.Message : $"{failure.GetType().Name}: {failure.Message}";
        var tryNumber = lease.Lane.FailedOn.Count + 1;
        log.SolverFailed(settings[run.ParameterSetId].Solver.Name, goal.Name, run.Seed, tryNumber, MaxTries, cause);

        var isLastTry = tryNumber >= MaxTries;
        if (isLastTry)
        {
            CountFailure(run);
        }

        return FinishedRun.Faulted(run, goal, cause, isLastTry);
    }

    private void CountFailure(RunKey run)
    {
        if (!lease.HasAttempts)
        {
            WorkerMetrics.RunFailed(settings[run.ParameterSetId].Solver.Name);
        }
    }

    private InstanceGoal GoalOf(RunKey run) => inputs.Goals[run.SweepInstanceId];

    private bool IsWorthTrying(RunKey attempt, InstanceGoal goal)
    {
        var effort = ProofEffort.FromJson(inputs.Settings[attempt.ParameterSetId].Parameters);
        return inputs.History.IsWorthTrying(goal.InstanceId, effort);
    }

    // Storing the result withdraws the bound.
    private void ReportRefutedBound(Instance instance, InstanceGoal goal, SolverSetting setting, RunResult result)
    {
        if (result.Objective is { } units && units < goal.LowerBound)
        {
            var objective = Units.ToValue(units, instance.Decimals);
            var bound = Units.ToValue(goal.LowerBound, instance.Decimals);
            log.BoundRefuted(goal.Name, setting.Solver.Name, objective, bound);
        }
    }

    private FinishedRun Succeed(RunKey run, InstanceGoal goal, RunResult result)
    {
        if (!lease.HasAttempts)
        {
            WorkerMetrics.RunDone(settings[run.ParameterSetId].Solver.Name, result.Seconds);
        }

        var objective = result.Objective ?? long.MaxValue;
        var isBest = inputs.BestTrees.Offer(goal.InstanceId, run.ParameterSetId, objective, run.Seed);
        return FinishedRun.Done(run, goal, result, keepTree: isBest);
    }
}
