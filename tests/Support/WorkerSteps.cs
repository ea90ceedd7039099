using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Model;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;

namespace CstGrid.Support;

/// <summary>The steps that get a task to a worker, one at a time, so that a test can put them in any order.</summary>
public static class WorkerSteps
{
    public static async Task<SweepChanges> SubmitAsync(this GridLab lab, string file)
    {
        var database = await lab.DatabaseAsync();
        var plan = SweepFile.Load(lab.Files.PathOf(file), GridLab.Solvers, _ => { }, default);
        var (_, changes) = await SweepSubmission.StoreAsync(database, plan, priority: null, default);
        return changes;
    }

    /// <returns>The id of a new worker.</returns>
    public static async Task<int> RegisterWorkerAsync(this GridLab lab)
    {
        var worker = new WorkerRow
        {
            Name = "test:1",
            Host = "test",
            Cpu = "Test CPU",
            Runtime = ".NET",
            ProgramVersion = "0",
            StartedAt = DateTime.UtcNow,
        };
        var ids = await WorkerRegistry.RegisterAsync(await lab.DatabaseAsync(), [worker], default);
        return ids[0];
    }

    /// <summary>Claims the task for a new worker.</summary>
    public static async Task<TaskLease> ClaimAsync(this GridLab lab, long taskId, double leaseSeconds = 3600)
    {
        var database = await lab.DatabaseAsync();
        var workerId = await lab.RegisterWorkerAsync();
        return await TaskLease.ClaimAsync(database, taskId, workerId, TimeSpan.FromSeconds(leaseSeconds), default);
    }
}
