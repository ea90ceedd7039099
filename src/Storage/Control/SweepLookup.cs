using CstGrid.Core;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Control;

/// <summary>Finds a stored sweep by its name.</summary>
public static class SweepLookup
{
    /// <exception cref="InputException">No sweep has that name.</exception>
    public static async Task<int> SweepIdAsync(this Session session, string name)
    {
        if (await session.FindSweepIdAsync(name) is { } id)
        {
            return id;
        }

        var names = await session.ListAsync($"SELECT name FROM sweeps ORDER BY id", row => row.GetString(0));
        throw new InputException($"there is no sweep named '{name}'; {Spelling.Hint(name, names)}");
    }

    /// <returns>Null when no sweep has that name.</returns>
    internal static async Task<int?> FindSweepIdAsync(this Session session, string name)
    {
        var ids = await session.ListAsync($"SELECT id FROM sweeps WHERE name = {name}", row => row.GetInt32(0));
        return ids.Count > 0 ? ids[0] : null;
    }
}
