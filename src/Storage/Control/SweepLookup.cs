using CstGrid.Core;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Control;

public static class SweepLookup
{
    /// <exception cref="InputException">No sweep has that name.</exception>
    public static async Task<int> SweepIdAsync(this Session session, string name)
    {
        if (await session.NumberAsync($"SELECT id FROM sweeps WHERE name = {name}") is > 0 and var id)
        {
            return (int)id;
        }

        var names = await session.ListAsync($"SELECT name FROM sweeps ORDER BY id", row => row.GetString(0));
        throw new InputException($"there is no sweep named '{name}'; {Spelling.Hint(name, names)}");
    }
}
