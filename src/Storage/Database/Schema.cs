using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using CstGrid.Core;
using CstGrid.Storage.Connecting;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace CstGrid.Storage.Database;

/// <summary>Brings a database to this release's schema, and notices one that has moved past it.</summary>
public static class Schema
{
    private const string History = "__EFMigrationsHistory";

    private static readonly ConcurrentDictionary<Type, string[]> KnownMigrations = new();

    /// <returns>The grid's id.</returns>
    public static async Task<string> EnsureCurrentAsync(Session session, IDialect dialect, DatabaseAddress address)
    {
        if (!IsCurrent(session, await AppliedAsync(session, dialect, address), address))
        {
            await MigrateAsync(session, dialect, address);
        }

        return await GridIdAsync(session);
    }

    /// <summary>For long-lived programs: throws once another release has migrated or replaced the database.</summary>
    public static async Task VerifyAsync(Session session, GridDatabase database)
    {
        if (
            !IsCurrent(session, await HistoryAsync(session), database.Address)
            || await GridIdAsync(session) != database.GridId
        )
        {
            throw new ServerException(
                $"the database at {database.Address} was replaced by another; start this program again"
            );
        }
    }

    // EF Core's own Migrate locks SQLite with a row that outlives a killed process. A transaction's lock ends with it.
    private static async Task MigrateAsync(Session session, IDialect dialect, DatabaseAddress address)
    {
        if (address is SqliteAddress)
        {
            await session.ExecuteAsync($"PRAGMA journal_mode = WAL");
        }

        await using var transaction = await session.Context.Database.BeginTransactionAsync(session.Cancellation);
        await session.LockAsync(LockKey.Schema);
        var applied = await AppliedAsync(session, dialect, address);
        if (!IsCurrent(session, applied, address))
        {
            var script = session
                .Context.GetService<IMigrator>()
                .GenerateScript(applied.LastOrDefault(), options: MigrationsSqlGenerationOptions.NoTransactions);
            await using var command = session.Command(script);
            await command.ExecuteNonQueryAsync(session.Cancellation);
            await transaction.CommitAsync(session.Cancellation);
        }
    }

    private static bool IsCurrent(Session session, List<string> applied, DatabaseAddress address)
    {
        var known = KnownMigrations.GetOrAdd(session.Context.GetType(), _ =>
            [.. session.Context.Database.GetMigrations()]
        );
        return applied.Except(known).LastOrDefault() is { } unknown
            ? throw new ServerException(
                $"the database at {address} has a newer schema ({unknown}) than CstGrid {ProgramVersion.Text} knows; upgrade this program"
            )
            : applied.Count == known.Length;
    }

    private static async Task<List<string>> AppliedAsync(Session session, IDialect dialect, DatabaseAddress address)
    {
        var tables = await session.ListAsync(FormattableStringFactory.Create(dialect.TableNames), row =>
            row.GetString(0)
        );
        if (!tables.Contains("grid") && (tables.Contains(History) || (address is SqliteAddress && tables.Count > 0)))
        {
            throw new InputException($"the database at {address} belongs to another program; name an empty one");
        }

        return tables.Contains(History) ? await HistoryAsync(session) : [];
    }

    private static Task<List<string>> HistoryAsync(Session session) =>
        session.ListAsync($"""SELECT "MigrationId" FROM "__EFMigrationsHistory" ORDER BY 1""", row => row.GetString(0));

    private static async Task<string> GridIdAsync(Session session) =>
        (await session.ListAsync($"SELECT id FROM grid", row => row.GetString(0))).Single();
}
