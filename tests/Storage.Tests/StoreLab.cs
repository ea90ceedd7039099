using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Storage.Tasks;
using CstGrid.Support;

namespace CstGrid.Storage.Tests;

/// <summary>Stands in for a worker. It offers every tree, which leaves the choice of the best to Storage.</summary>
internal static class StoreLab
{
    public static async Task<TaskProgress> SolveAsync(this GridLab lab, TaskLease lease, int? count = null)
    {
        var database = await lab.DatabaseAsync();
        var inputs = await TaskInputs.ReadAsync(database, lease, default);
        List<FinishedRun> finished = [];
        foreach (var run in lease.Runs.Take(count ?? int.MaxValue))
        {
            var goal = inputs.Goals[run.SweepInstanceId];
            var instance = await TaskInputs.ReadInstanceAsync(database, goal.Hash, default);
            var stored = inputs.Settings[run.ParameterSetId];
            var solver = GridLab.Solvers.Find(ProblemNames.Parse(stored.Problem), stored.Solver);
            var setting = SolverSetting.FromJson(solver, stored.Parameters);
            var result = SolverRunner.Run(instance, setting, run.Seed, new RunOptions { StopAt = goal.StopAt });
            finished.Add(FinishedRun.Done(run, goal, result, keepTree: true));
        }

        return new TaskProgress(finished.Count, finished);
    }

    public static async Task FinishAllTasksAsync(this GridLab lab)
    {
        while (await lab.ClaimAsync() is { } lease)
        {
            Assert.True(await lease.ReleaseAsync(await lab.SolveAsync(lease), default));
        }
    }
}
