using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Runs;

/// <summary>Turns each of one task's runs into a result or a failure with its cause.</summary>
public sealed class RunPerformer
{
    public const int MaxAttempts = 3;

    private readonly TaskInputs _inputs;
    private readonly InstanceCache _instances;
    private readonly Dictionary<int, SolverSetting> _settings;

    /// <exception cref="InputException">This program lacks a solver or parameter that the task needs.</exception>
    public RunPerformer(IEnumerable<RunKey> runs, TaskInputs inputs, SolverCatalog solvers, InstanceCache instances)
    {
        (_inputs, _instances) = (inputs, instances);
        _settings = runs.Select(run => run.ParameterSetId)
            .Distinct()
            .ToDictionary(
                id => id,
                id =>
                {
                    var stored = inputs.Settings[id];
                    return SolverSetting.FromJson(
                        solvers.Find(ProblemNames.Parse(stored.Problem), stored.Solver),
                        stored.Parameters
                    );
                }
            );
    }

    /// <exception cref="OperationCanceledException">The run was cut short, and has no result.</exception>
    public FinishedRun Perform(RunKey run, CancellationToken cancellation)
    {
        var (goal, setting) = (GoalOf(run), _settings[run.ParameterSetId]);
        var instance = _instances.Get(goal.InstanceId, cancellation);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                var result = SolverRunner.Run(
                    instance,
                    setting,
                    run.Seed,
                    new RunOptions { StopAt = goal.StopAt, Cancellation = cancellation }
                );
                cancellation.ThrowIfCancellationRequested();
                return result.Objective < goal.LowerBound
                    ? Fail(run, "the objective is below the instance's proven lower bound, so one of the two is wrong")
                    : Succeed(run, goal, result);
            }
            catch (Exception failure)
            {
                cancellation.ThrowIfCancellationRequested();
                if (failure is InputException || attempt == MaxAttempts)
                {
                    return Fail(
                        run,
                        failure is InputException ? failure.Message : $"{failure.GetType().Name}: {failure.Message}"
                    );
                }
            }
        }
    }

    public FinishedRun Fail(RunKey run, string cause)
    {
        WorkerMetrics.RunFailed(_settings[run.ParameterSetId].Solver.Name);
        return FinishedRun.Failed(run, GoalOf(run), cause);
    }

    private InstanceGoal GoalOf(RunKey run) =>
        _inputs.Goals.GetValueOrDefault(run.SweepInstanceId)
        ?? throw new OperationCanceledException("The sweep was deleted.");

    private FinishedRun Succeed(RunKey run, InstanceGoal goal, RunResult result)
    {
        WorkerMetrics.RunDone(_settings[run.ParameterSetId].Solver.Name, result.Seconds);
        var cell = (goal.InstanceId, run.ParameterSetId);
        var standing = (result.Objective ?? long.MaxValue, run.Seed);
        var isRecord = !_inputs.Records.TryGetValue(cell, out var record) || standing.CompareTo(record) < 0;
        if (isRecord)
        {
            _inputs.Records[cell] = standing;
        }

        return FinishedRun.Done(run, goal, result, keepTree: isRecord);
    }
}
