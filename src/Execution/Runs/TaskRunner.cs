using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Runs;

/// <summary>Takes an offered task from claim to release.</summary>
internal sealed class TaskRunner(GridDatabase database, SolverCatalog solvers, LeaseTiming timing, ILogger log)
{
    // Declining at full speed would empty the queue faster than able workers could take from it.
    private static readonly TimeSpan PauseAfterDeclining = TimeSpan.FromMilliseconds(500);

    private readonly InstanceCache _instances = new(database);

    /// <inheritdoc cref="TaskExecution.RunAsync"/>
    public async Task RunAsync(
        long taskId,
        int workerId,
        Action<SweepPriority> onClaim,
        CancellationToken stopping,
        CancellationToken abandon
    )
    {
        if (await TaskLease.ClaimAsync(database, taskId, workerId, timing.Length, abandon) is not { } lease)
        {
            return;
        }

        onClaim(lease.Priority);
        var inputs = await database.ReadAsync(session => TaskInputs.ReadAsync(session, lease), abandon);
        RunPerformer performer;
        try
        {
            performer = new RunPerformer(lease.Runs, inputs, solvers, _instances);
        }
        catch (InputException unsupported)
        {
            log.TaskUnsupported(unsupported.Message);
            await lease.DeclineAsync(abandon);
            await Task.Delay(PauseAfterDeclining, stopping);
            return;
        }

        await new TaskExecution(lease, performer, timing.Interval, log).RunAsync(stopping, abandon);
    }
}
