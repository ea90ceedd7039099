using CstGrid.Storage.Control;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Tunings;

/// <summary>The stored sweep with a tuning's runs on its test instances. The tuning finds it by its name.</summary>
public sealed record HeldOutSweep(int Id, string Name, string TuningName)
{
    public static string NameOf(string tuningName) => $"{tuningName}-test";

    /// <returns>Null when the sweep is no tuning, or the sweep of that name is absent or not the tuning's.</returns>
    public static async Task<HeldOutSweep?> FindAsync(Session session, int tuningId)
    {
        var tunings = await session.ListAsync(
            $"SELECT s.name FROM sweeps s JOIN tunings t ON t.sweep_id = s.id WHERE s.id = {tuningId}",
            row => row.GetString(0)
        );
        if (tunings is not [var tuningName])
        {
            return null;
        }

        var name = NameOf(tuningName);
        if (await session.FindSweepIdAsync(name) is not { } id)
        {
            return null;
        }

        return await RaceStore.IsUnrelatedAsync(session, name, tuningName) ? null : new(id, name, tuningName);
    }

    /// <summary>Those of the tunings among the sweeps, by their own ids.</summary>
    internal static async Task<Dictionary<int, HeldOutSweep>> FindAllAsync(Session session, IEnumerable<int> sweepIds)
    {
        Dictionary<int, HeldOutSweep> found = [];
        foreach (var id in sweepIds)
        {
            if (await FindAsync(session, id) is { } heldOut)
            {
                found.Add(heldOut.Id, heldOut);
            }
        }

        return found;
    }
}
