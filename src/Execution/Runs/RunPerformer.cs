using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Runs;

/// <summary>Turns each of one task's runs into a result or a failure with its cause.</summary>
internal sealed class RunPerformer
{
    public const int MaxAttempts = 3;

    private const string BelowBound =
        "the objective is below the instance's proven lower bound, so one of the two is wrong";

    private readonly IReadOnlyDictionary<int, InstanceGoal> _goals;
    private readonly InstanceCache _instances;
    private readonly Dictionary<int, SolverSetting> _settings = [];

    // The best of what was stored when the task was claimed and what the task has found since.
    private readonly Dictionary<(int Instance, int ParameterSet), (long Objective, long Seed)> _bestTrees;

    /// <exception cref="InputException">This program lacks a solver or parameter that the task needs.</exception>
    public RunPerformer(IEnumerable<RunKey> runs, TaskInputs inputs, SolverCatalog solvers, InstanceCache instances)
    {
        _goals = inputs.Goals;
        _instances = instances;
        _bestTrees = inputs.BestTrees.ToDictionary();
        foreach (var id in runs.Select(run => run.ParameterSetId).Distinct())
        {
            var stored = inputs.Settings[id];
            var solver = solvers.Find(ProblemNames.Parse(stored.Problem), stored.Solver);
            _settings[id] = SolverSetting.FromJson(solver, stored.Parameters);
        }
    }

    /// <exception cref="OperationCanceledException">The run was cut short, and has no result.</exception>
    public FinishedRun Perform(RunKey run, CancellationToken cancellation)
    {
        var goal = GoalOf(run);
        var setting = _settings[run.ParameterSetId];
        var instance = _instances.Get(goal.InstanceId, cancellation);
        var options = new RunOptions { StopAt = goal.StopAt, Cancellation = cancellation };
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                var result = SolverRunner.Run(instance, setting, run.Seed, options);
                cancellation.ThrowIfCancellationRequested();
                if (result.Objective < goal.LowerBound)
                {
                    return Fail(run, BelowBound);
                }

                return Succeed(run, goal, result);
            }
            catch (Exception failure)
            {
                cancellation.ThrowIfCancellationRequested();
                if (failure is InputException)
                {
                    return Fail(run, failure.Message);
                }

                if (attempt == MaxAttempts)
                {
                    return Fail(run, $"{failure.GetType().Name}: {failure.Message}");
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
        _goals.GetValueOrDefault(run.SweepInstanceId) ?? throw new OperationCanceledException("The sweep was deleted.");

    private FinishedRun Succeed(RunKey run, InstanceGoal goal, RunResult result)
    {
        WorkerMetrics.RunDone(_settings[run.ParameterSetId].Solver.Name, result.Seconds);
        var key = (goal.InstanceId, run.ParameterSetId);

        // The lower objective is better, and then the lower seed.
        var found = (Objective: result.Objective ?? long.MaxValue, run.Seed);
        var isBest = !_bestTrees.TryGetValue(key, out var best) || found.CompareTo(best) < 0;
        if (isBest)
        {
            _bestTrees[key] = found;
        }

        return FinishedRun.Done(run, goal, result, keepTree: isBest);
    }
}
