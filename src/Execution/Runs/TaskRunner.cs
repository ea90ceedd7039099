using CstGrid.Core.Catalog;
using CstGrid.Execution.Scheduling;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Runs;

/// <summary>Takes a worker's next task from claim to release.</summary>
internal sealed class TaskRunner(
    GridDatabase database,
    Func<SolverCatalog> solvers,
    LeaseTiming timing,
    TimeProvider clock,
    ILogger log
)
{
    private readonly InstanceCache _instances = new(database);

    /// <summary>Called ahead of each task's first run.</summary>
    public Action? BeforeSolving { get; init; }

    /// <inheritdoc cref="TaskExecution.RunAsync"/>
    /// <returns>False when there was no task for the worker.</returns>
    public async Task<bool> RunNextAsync(Scheduler scheduler, CancellationToken stopping, CancellationToken abandon)
    {
        var lease = await scheduler.ClaimAsync(timing.Length, stopping, abandon);
        if (lease is null)
        {
            return false;
        }

        // A worker died just after it had given away the runs that it had not finished.
        if (lease.Runs.Length == 0)
        {
            await lease.ReleaseAsync(new TaskProgress(0, []), abandon);
            return true;
        }

        var inputs = await TaskInputs.ReadAsync(database, lease, abandon);
        if (!lease.Runs.All(inputs.Covers))
        {
            log.TaskLost(lease.TaskId);
            return true;
        }

        var matched = new TaskSolvers(lease, inputs, solvers());
        if (lease.Runs.Any(inputs.MustWait))
        {
            await lease.HoldWaitingRunsAsync(abandon);
        }
        else if (matched.Lacked.Count > 0)
        {
            Decline(scheduler, lease, matched);
            await lease.LeaveToOthersAsync(matched.Lacked, abandon);
        }
        else
        {
            var performer = new RunPerformer(lease, inputs, matched.Settings, _instances, log);
            var execution = new TaskExecution(lease, performer, scheduler, timing.Interval, clock, log);
            BeforeSolving?.Invoke();
            await execution.RunAsync(stopping, abandon);
        }

        return true;
    }

    private void Decline(Scheduler scheduler, TaskLease lease, TaskSolvers matched)
    {
        foreach (var (solver, reason) in matched.Mismatches)
        {
            log.TaskUnsupported(reason);
            scheduler.Decline(lease.Lane.SweepId, solver);
        }
    }
}
