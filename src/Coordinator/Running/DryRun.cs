using CstGrid.Planning.Plans;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Submission;

namespace CstGrid.Coordinator.Running;

/// <summary>Works out what a submission would change, without storing anything or making a database.</summary>
internal static class DryRun
{
    public static async Task<SweepChanges> FindChangesAsync(
        SweepPlan plan,
        DatabaseAddress address,
        CancellationToken cancellation
    )
    {
        if (address is SqliteAddress file && !Path.Exists(file.FullPath))
        {
            return SweepChanges.ForNewSweep(plan);
        }

        using var database = await GridDatabase.OpenAsync(
            address,
            DatabaseUse.Existing,
            RetryBudget.Brief,
            cancellation
        );
        return await SweepSubmission.PreviewAsync(database, plan, cancellation);
    }
}
