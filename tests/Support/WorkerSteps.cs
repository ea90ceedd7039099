using CstGrid.Core.Catalog;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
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

    /// <param name="solvers">Null for all that the lab has.</param>
    public static async Task<WorkerIdentity> RegisterWorkerAsync(
        this GridLab lab,
        string name = "test:1",
        SolverCatalog solvers = null
    )
    {
        var worker = new WorkerRow
        {
            Name = name,
            Host = name.Split(':')[0],
            Solvers = SolverKey.Join((solvers ?? GridLab.Solvers).All.Select(SolverKey.Of)),
            Cpu = "Test CPU",
            Runtime = ".NET",
            ProgramVersion = "0",
            StartedAt = DateTime.UtcNow,
        };
        var workers = await WorkerRegistry.RegisterAsync(await lab.DatabaseAsync(), [worker], default);
        return workers[0];
    }

    /// <summary>Claims the first queued task for a new worker.</summary>
    public static async Task<TaskLease> ClaimAsync(this GridLab lab, double leaseSeconds = 3600)
    {
        var database = await lab.DatabaseAsync();
        return await database.ClaimAsync(await lab.RegisterWorkerAsync(), sweepId: null, leaseSeconds);
    }

    /// <returns>Null when no task is queued.</returns>
    public static async Task<TaskLease> ClaimAsync(
        this GridDatabase database,
        WorkerIdentity worker,
        int? sweepId,
        double leaseSeconds = 3600
    )
    {
        var lanes = await database.ReadAsync(session => Lane.ReadAsync(session, sweepId, worker.Id), default);
        var first = lanes.Where(lane => lane.HasQueuedTasks).MinBy(lane => lane.FirstTask);
        return first is null
            ? null
            : await TaskLease.ClaimAsync(database, first, worker, TimeSpan.FromSeconds(leaseSeconds), default);
    }
}
