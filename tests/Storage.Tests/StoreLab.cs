using CstGrid.Execution.Hosting;
using CstGrid.Execution.Runs;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;
using CstGrid.Support;

namespace CstGrid.Storage.Tests;

/// <summary>A coordinator's and a worker's steps, one at a time, so that a test can put them in any order.</summary>
internal static class StoreLab
{
    public static async Task<SweepChanges> SubmitAsync(this GridLab lab, string file) =>
        (
            await SweepSubmission.StoreAsync(
                await lab.DatabaseAsync(),
                SweepFile.Load(lab.Files.PathOf(file), GridLab.Solvers, _ => { }, default),
                priority: null,
                default
            )
        ).Changes;

    public static async Task<TaskLease> ClaimAsync(this GridLab lab, long taskId, double leaseSeconds = 3600)
    {
        var database = await lab.DatabaseAsync();
        var workers = await database.WriteAsync(
            session => WorkerRegistry.RegisterAsync(session, [ThisMachine.Worker(null)]),
            default
        );
        return await TaskLease.ClaimAsync(database, taskId, workers[0], TimeSpan.FromSeconds(leaseSeconds), default);
    }

    public static async Task<TaskProgress> SolveAsync(this GridLab lab, TaskLease lease, int? count = null)
    {
        var database = await lab.DatabaseAsync();
        var inputs = await database.ReadAsync(session => TaskInputs.ReadAsync(session, lease), default);
        var performer = new RunPerformer(lease.Runs, inputs, GridLab.Solvers, new InstanceCache(database));
        FinishedRun[] runs = [.. lease.Runs.Take(count ?? int.MaxValue).Select(run => performer.Perform(run, default))];
        return new TaskProgress(runs.Length, runs);
    }

    public static async Task FinishAllTasksAsync(this GridLab lab)
    {
        foreach (var task in await new Outbox(await lab.DatabaseAsync(), null).TakeAsync(int.MaxValue, default))
        {
            var lease = await lab.ClaimAsync(task.Id);
            Assert.True(await lease.ReleaseAsync(await lab.SolveAsync(lease), default));
        }
    }
}
