using System.Runtime.CompilerServices;
using CstGrid.Core;
using CstGrid.Storage.Connecting;

namespace CstGrid.Storage.Database;

/// <summary>Brings a database to this release's schema, and notices one that has moved past it.</summary>
internal static class Schema
{
    private const string History = "__EFMigrationsHistory";

    /// <returns>The grid's id.</returns>
    public static async Task<string> EnsureCurrentAsync(Session session, IDialect dialect, DatabaseAddress address)
    {
        if (!await IsCurrentAsync(session, dialect, address))
        {
            await session.InTransactionAsync(_ => MigrateAsync(session, dialect, address));
        }

        return await GridIdAsync(session);
    }

    /// <summary>For a program that must not migrate.</summary>
    /// <returns>The grid's id.</returns>
    public static async Task<string> RequireCurrentAsync(Session session, IDialect dialect, DatabaseAddress address)
    {
        if (await IsCurrentAsync(session, dialect, address))
        {
            return await GridIdAsync(session);
        }

        if (await IsEmptyAsync(session, dialect, address))
        {
            throw new ServerException($"the database at {address} is empty; submit a sweep or start a worker");
        }

        throw new InputException(
            $"the database at {address} has an older schema, and this command changes nothing; "
                + "`cstgrid status` upgrades it, which stops the older release's workers"
        );
    }

    public static async Task<bool> IsCurrentAsync(Session session, IDialect dialect, DatabaseAddress address) =>
        IsCurrent(await AppliedAsync(session, dialect, address), address);

    /// <summary>Throws for a database that is not ours to change.</summary>
    public static async Task<bool> IsEmptyAsync(Session session, IDialect dialect, DatabaseAddress address)
    {
        var applied = await AppliedAsync(session, dialect, address);
        return !IsCurrent(applied, address) && applied.Count == 0;
    }

    /// <summary>For long-lived programs: throws once another release has migrated or replaced the database.</summary>
    public static async Task VerifyAsync(Session session, GridDatabase database)
    {
        var applied = await HistoryAsync(session);
        if (!IsCurrent(applied, database.Address) || await GridIdAsync(session) != database.GridId)
        {
            throw new ServerException(
                $"the database at {database.Address} was replaced by another; start this program again"
            );
        }
    }

    // EF Core's own Migrate locks SQLite with a row that outlives a killed process. A transaction's lock ends with it.
    private static async Task<bool> MigrateAsync(Session session, IDialect dialect, DatabaseAddress address)
    {
        if (address is PostgresAddress)
        {
            // There may be no table for pulses yet, so only a time-out can end a program that freezes here.
            await session.ExecuteAsync($"SET LOCAL idle_in_transaction_session_timeout = '30s'");
        }

        await session.LockAsync(LockKey.Schema);
        var applied = await AppliedAsync(session, dialect, address);
        if (IsCurrent(applied, address))
        {
            return false;
        }

        if (address is PostgresAddress)
        {
            // Every other program would queue behind a change that waits for a suspended reader.
            await session.ExecuteAsync($"SET LOCAL lock_timeout = '3s'");
        }

        await using var command = session.Command(MigrationScript.For(address).After(applied.LastOrDefault()));
        command.CommandTimeout = 0;
        await command.ExecuteNonQueryAsync(session.Cancellation);
        return true;
    }

    private static bool IsCurrent(List<string> applied, DatabaseAddress address)
    {
        var known = MigrationScript.For(address).Ids;
        var unknown = applied.Except(known).LastOrDefault();
        if (unknown is not null)
        {
            throw new NewerSchemaException(
                $"the database at {address} has a newer schema ({unknown}) than CstGrid {ProgramVersion.Text} knows; "
                    + "upgrade this program"
            );
        }

        return applied.Count == known.Count;
    }

    private static async Task<List<string>> AppliedAsync(Session session, IDialect dialect, DatabaseAddress address)
    {
        var query = FormattableStringFactory.Create(dialect.TableNames);
        var tables = await session.ListAsync(query, row => row.GetString(0));
        var hasHistory = tables.Contains(History);

        // A PostgreSQL database may hold other tables beside ours, but a SQLite file is ours alone.
        var isInUse = hasHistory || (address is SqliteAddress && tables.Count > 0);
        if (isInUse && !tables.Contains("grid"))
        {
            throw new InputException($"the database at {address} belongs to another program; name an empty one");
        }

        return hasHistory ? await HistoryAsync(session) : [];
    }

    private static Task<List<string>> HistoryAsync(Session session) =>
        session.ListAsync($"""SELECT "MigrationId" FROM "__EFMigrationsHistory" ORDER BY 1""", row => row.GetString(0));

    private static Task<string> GridIdAsync(Session session) =>
        session.SingleAsync($"SELECT id FROM grid", row => row.GetString(0));
}
