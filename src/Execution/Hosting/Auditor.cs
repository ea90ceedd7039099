using CstGrid.Storage.Connecting;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>Checks sweeps that have run out of tasks for missing runs, so that no coordinator needs to.</summary>
/// <param name="sweepId">Null for every sweep.</param>
internal sealed class Auditor(GridDatabase database, int? sweepId, TimeSpan interval, TimeProvider clock, ILogger log)
{
    public async Task RunAsync(CancellationToken stopping)
    {
        while (true)
        {
            await Task.Delay(interval, clock, stopping);
            await AuditAsync(stopping);
        }
    }

    public async Task AuditAsync(CancellationToken stopping)
    {
        try
        {
            var requeued = await SweepAudit.AuditEndedAsync(database.With(RetryBudget.None), sweepId, stopping);
            if (requeued > 0)
            {
                log.RunsRequeued(requeued);
            }
        }
        catch (Exception failure) when (!stopping.IsCancellationRequested)
        {
            // One damaged sweep must not cost the workers their runs.
            log.ServerAway(failure.Message);
        }
    }
}
