using System.Data.Common;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Model;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace CstGrid.Storage.Database;

internal sealed class SqliteDialect(SqliteAddress address) : IDialect
{
    private const int Busy = 5;
    private const int Locked = 6;

    private readonly DbContextOptions<SqliteContext> _options = new DbContextOptionsBuilder<SqliteContext>()
        .UseSqlite()
        .Options;
    private readonly string _connectionString = new SqliteConnectionStringBuilder
    {
        DataSource = address.FullPath,
        DefaultTimeout = 5,
    }.ConnectionString;

    public string NowMilliseconds => "CAST(unixepoch('subsec') * 1000 AS INTEGER)";

    public string SkipLocked => "";

    public string TableNames => "SELECT name FROM sqlite_schema WHERE type = 'table'";

    // Waiting here is exact, whereas SQLite's own waiting polls.
    public SemaphoreSlim WriterTurn { get; } = new(1);

    public async Task<GridContext> ConnectAsync(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(_connectionString);
        var context = new SqliteContext(_options);
        context.Database.SetDbConnection(connection, contextOwnsConnection: true);
        await connection.OpenAsync(cancellation);

        // A power cut may undo the last commits, but each is undone whole, and its runs are then run again.
        using var pragmas = new SqliteCommand("PRAGMA busy_timeout = 1000; PRAGMA synchronous = NORMAL", connection);
        await pragmas.ExecuteNonQueryAsync(cancellation);
        return context;
    }

    public bool IsTransient(Exception failure) =>
        ServerException.Chain(failure).Any(cause => cause is SqliteException { SqliteErrorCode: Busy or Locked });

    // A write transaction already excludes every other.
    public Task LockAsync(Session session, LockKey key, bool isShared) => Task.CompletedTask;

    public Task<bool> TryLockAsync(Session session, LockKey key) => Task.FromResult(true);

    public async Task ExecuteBatchAsync(Session session, string statement, IReadOnlyList<BatchColumn> columns)
    {
        var names = columns.Select(column => column.Name).ToArray();
        await using var command = session.Command(
            $"WITH batch({string.Join(", ", names)}) AS (VALUES (@{string.Join(", @", names)})) {statement}"
        );
        var parameters = names.Select(name => Parameter("@" + name, null)).ToArray();
        command.Parameters.AddRange(parameters);
        for (var row = 0; row < columns[0].Values.Length; row++)
        {
            for (var column = 0; column < parameters.Length; column++)
            {
                parameters[column].Value = columns[column].Values.GetValue(row) ?? DBNull.Value;
            }

            await command.ExecuteNonQueryAsync(session.Cancellation);
        }
    }

    public DbParameter Parameter(string name, object? value) => new SqliteParameter(name, value ?? DBNull.Value);

    // Closing the last connection folds the write-ahead log into the file, which can then be copied alone.
    public void Dispose()
    {
        using var connection = new SqliteConnection(_connectionString);
        SqliteConnection.ClearPool(connection);
    }
}
