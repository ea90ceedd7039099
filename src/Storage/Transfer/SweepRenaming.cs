using CstGrid.Core;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tunings;
using CstGrid.Storage.Workers;

namespace CstGrid.Storage.Transfer;

/// <summary>Gives a stored sweep another name. All else refers to it by its id.</summary>
public static class SweepRenaming
{
    /// <returns>A tuning's sweep of test runs, as it was before it was renamed along; otherwise null.</returns>
    /// <exception cref="InputException">The name is taken or unfit, or a command is running the sweep.</exception>
    public static Task<HeldOutSweep?> RenameAsync(this SweepControl sweep, string name)
    {
        SweepPlan.CheckName(name);
        return sweep.Database.WriteAsync(session => RenameWithTestAsync(session, sweep.Id, name), sweep.Cancellation);
    }

    private static async Task<HeldOutSweep?> RenameWithTestAsync(Session session, int sweepId, string name)
    {
        await session.LockAsync(LockKey.Planning);
        var heldOut = await HeldOutSweep.FindAsync(session, sweepId);
        await RenameAsync(session, sweepId, name);
        if (heldOut is null)
        {
            return null;
        }

        try
        {
            await RenameAsync(session, heldOut.Id, SweepPlan.CheckName(HeldOutSweep.NameOf(name)));
            return heldOut;
        }
        catch (InputException refusal)
        {
            throw new InputException($"the tuning's test runs in '{heldOut.Name}' cannot follow it: {refusal.Message}");
        }
    }

    private static async Task RenameAsync(Session session, int sweepId, string name)
    {
        var holder = await session.FindSweepIdAsync(name);
        if (holder == sweepId)
        {
            return;
        }

        if (holder is not null)
        {
            throw new InputException($"there is a sweep named '{name}' already");
        }

        // Such a command follows its sweep by name, and its workers would end with it.
        var workers = await WorkerRegistry.ListAliveAsync(session);
        if (workers.Find(worker => worker.OnlySweepId == sweepId) is { } embedded)
        {
            throw new InputException(
                $"process {embedded.ProcessId} on {embedded.Host} is running this sweep; rename it when that has ended"
            );
        }

        await session.LockAsync(LockKey.Sweep(sweepId));
        if (await session.ExecuteAsync($"UPDATE sweeps SET name = {name} WHERE id = {sweepId}") == 0)
        {
            throw new InvalidOperationException("the sweep has just been deleted");
        }
    }
}
