using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Runs;

/// <summary>Takes an offered task from claim to release.</summary>
internal sealed class TaskRunner(
    GridDatabase database,
    SolverCatalog solvers,
    LeaseTiming timing,
    TimeProvider clock,
    ILogger log
)
{
    // Declining at full speed would empty the queue faster than able workers could take from it.
    private static readonly TimeSpan PauseAfterDeclining = TimeSpan.FromMilliseconds(500);

    private readonly InstanceCache _instances = new(database);

    /// <summary>Raised after attempts, since the runs that waited for them are then due to be sent.</summary>
    public event Action? AttemptsStored;

    /// <inheritdoc cref="TaskExecution.RunAsync"/>
    public async Task RunAsync(
        long taskId,
        int workerId,
        Action<SweepPriority> onClaim,
        CancellationToken stopping,
        CancellationToken abandon
    )
    {
        while (await TaskLease.ClaimAsync(database, taskId, workerId, timing.Length, abandon) is { } lease)
        {
            onClaim(lease.Priority);
            var inputs = await TaskInputs.ReadAsync(database, lease, abandon);
            if (!lease.Runs.Any(inputs.MustWait))
            {
                await ExecuteAsync(lease, inputs, stopping, abandon);
                return;
            }

            await lease.HoldWaitingRunsAsync(abandon);
        }
    }

    private async Task ExecuteAsync(
        TaskLease lease,
        TaskInputs inputs,
        CancellationToken stopping,
        CancellationToken abandon
    )
    {
        RunPerformer performer;
        try
        {
            performer = new RunPerformer(lease, inputs, solvers, _instances, log);
        }
        catch (InputException unsupported)
        {
            log.TaskUnsupported(unsupported.Message);
            await lease.DeclineAsync(abandon);
            await Task.Delay(PauseAfterDeclining, clock, stopping);
            return;
        }

        var execution = new TaskExecution(lease, performer, timing.Interval, clock, log);
        await execution.RunAsync(stopping, abandon);
        if (lease.HasAttempts)
        {
            AttemptsStored?.Invoke();
        }
    }
}
