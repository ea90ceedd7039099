using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;

namespace CstGrid.Coordinator.Running;

/// <summary>Queues again the runs that a count has found missing, and says so.</summary>
internal static class GapMending
{
    /// <summary>A database that can only be read is left as it is.</summary>
    /// <returns>True when the counts may have changed.</returns>
    public static async Task<bool> TryAsync(
        GridDatabase database,
        IEnumerable<SweepStatus> sweeps,
        CancellationToken cancellation
    )
    {
        var mayHaveChanged = false;
        foreach (var sweep in sweeps.Where(sweep => sweep.Missing > 0))
        {
            try
            {
                var requeued = await new SweepControl(
                    database.With(RetryBudget.Brief),
                    sweep.Id,
                    cancellation
                ).MendAsync();
                mayHaveChanged = true;
                if (requeued > 0)
                {
                    Terminal.Warning($"{sweep.Name}: queued {Readable.Count(requeued, "missing run")} again");
                }
            }
            catch (Exception failure) when (failure is ServerException or InputException)
            {
                Terminal.Warning($"{sweep.Name}: its missing runs could not be queued again: {failure.Message}");
            }
        }

        return mayHaveChanged;
    }
}
