using System.Data.Common;
using CstGrid.Storage.Connecting;
using Npgsql;

namespace CstGrid.Storage.Database;

internal sealed class PostgresDialect : IDialect
{
    // Keeps our advisory locks apart from those of other programs on the same database.
    public const int LockSpace = 0x43535447;

    private const int QuietTurns = 4;

    // COPY cannot pass over conflicts, but they are rare, and it is much cheaper for each row.
    private const int FewestRowsToCopy = 100;

    private static readonly TimeSpan PauseBeforeQueueingAgain = TimeSpan.FromSeconds(0.5);

    private readonly PostgresAddress _address;
    private readonly bool _isWorker;
    private readonly bool _isReadOnly;
    private readonly PostgresConnections _connections;
    private readonly StalledWriters _stalledWriters;

    public PostgresDialect(PostgresAddress address, DatabaseUse use)
    {
        _address = address;
        _isWorker = use == DatabaseUse.Worker;
        _isReadOnly = use == DatabaseUse.ReadOnly;
        _connections = new PostgresConnections(address, Settings());
        _stalledWriters = new StalledWriters(_connections, _isWorker);
    }

    // Unlike clock_timestamp() it is stable within a statement, so an index can serve a comparison with it.
    public string NowMilliseconds => "(extract(epoch FROM statement_timestamp()) * 1000)::bigint";

    public string SkipLocked => "FOR UPDATE SKIP LOCKED";

    public string SweepIsOpen { get; } = $"pg_try_advisory_xact_lock_shared({LockSpace}, ";

    public string TableNames => "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema()";

    public SemaphoreSlim? WriterTurn => null;

    // On a large table the server would compile a plain count, and take longer over that than over counting.
    public string QueryPreamble => "SELECT set_config('jit', 'off', true)";

    public Task<string> PrepareAsync(CancellationToken cancellation) =>
        ReadAsync(
            session =>
                _isReadOnly
                    ? Schema.RequireCurrentAsync(session, this, _address)
                    : Schema.EnsureCurrentAsync(session, this, _address),
            cancellation
        );

    public Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        _connections.UseAsync(connection => work(new Session(connection, this, cancellation)), cancellation);

    public async Task<T> WriteAsync<T>(Func<Session, Task<T>> work, bool inTransaction, CancellationToken cancellation)
    {
        if (_isReadOnly)
        {
            throw new ConnectException("it is open only for reading") { IsRefusal = true };
        }

        for (var turn = 1; ; turn++)
        {
            try
            {
                return await ReadAsync(WatchedAsync, cancellation);
            }
            catch (Exception failure)
                when (_isWorker
                    && turn < QuietTurns
                    && PostgresFaults.StateOf(failure) == PostgresErrorCodes.LockNotAvailable
                )
            {
                // A worker waits for a lock in short turns. Only a long wait is a fault to log.
                await Task.Delay(PauseBeforeQueueingAgain, cancellation);
            }
        }

        async Task<T> WatchedAsync(Session session)
        {
            var connection = (NpgsqlConnection)session.Connection;
            await _stalledWriters.PatrolAsync(connection, cancellation);
            return inTransaction
                ? await session.InTransactionAsync(EnlistedAsync)
                : await _stalledWriters.WatchAsync(backend: null, () => work(session));
        }

        async Task<T> EnlistedAsync(Session session)
        {
            var backend = await _stalledWriters.EnlistAsync(session);
            return await _stalledWriters.WatchAsync(backend, () => work(session));
        }
    }

    public bool IsTransient(Exception failure) => PostgresFaults.IsTransient(failure);

    public bool IsRefusal(Exception failure) => PostgresFaults.IsRefusal(failure);

    public Task LockAsync(Session session, LockKey key, bool isShared) =>
        isShared
            ? session.ExecuteAsync($"SELECT pg_advisory_xact_lock_shared({LockSpace}, {key.Value})")
            : session.ExecuteAsync($"SELECT pg_advisory_xact_lock({LockSpace}, {key.Value})");

    public Task<bool> TryLockAsync(Session session, LockKey key) =>
        session.SingleAsync($"SELECT pg_try_advisory_xact_lock({LockSpace}, {key.Value})", row => row.GetBoolean(0));

    public Task ExecuteBatchAsync(Session session, string statement, IReadOnlyList<BatchColumn> columns)
    {
        var source = $"SELECT * FROM unnest({string.Join(", ", columns.Select(column => $"@{column.Name}"))})";
        return ExecuteAsync(session, $"WITH batch({BatchColumn.NamesOf(columns)}) AS ({source}) {statement}", columns);
    }

    public async Task InsertNewAsync(Session session, string table, IReadOnlyList<BatchColumn> columns)
    {
        if (columns[0].Values.Length >= FewestRowsToCopy)
        {
            await session.ExecuteAsync($"SAVEPOINT plain");
            try
            {
                await PostgresCopy.InsertAsync(session, table, columns);
                return;
            }
            catch (PostgresException failure) when (NeedsInsert(failure))
            {
                await session.ExecuteAsync($"ROLLBACK TO plain");
            }
        }

        // In a FROM clause each array would first be copied into a table of its own.
        var values = string.Join(", ", columns.Select(column => $"unnest(@{column.Name})"));
        var insert = $"INSERT INTO {table} ({BatchColumn.NamesOf(columns)}) SELECT {values}";
        await ExecuteAsync(session, $"{insert} ON CONFLICT DO NOTHING", columns);
    }

    public DbParameter Parameter(string name, object? value) => new NpgsqlParameter(name, value ?? DBNull.Value);

    public void Dispose() => _connections.Dispose();

    // COPY can neither pass over a conflict nor write to a table with row-level security.
    private static bool NeedsInsert(PostgresException failure) =>
        failure.SqlState is PostgresErrorCodes.UniqueViolation or PostgresErrorCodes.FeatureNotSupported;

    private async Task ExecuteAsync(Session session, string sql, IReadOnlyList<BatchColumn> columns)
    {
        await using var command = session.Command(sql);
        command.Parameters.AddRange(columns.Select(column => Parameter(column.Name, column.Values)).ToArray());
        await command.ExecuteNonQueryAsync(session.Cancellation);
    }

    private NpgsqlConnectionStringBuilder Settings()
    {
        var settings = _address.Settings();
        settings.ApplicationName ??= _isWorker ? "cstgrid-worker" : "cstgrid";
        settings.CommandTimeout = _isWorker ? 60 : 0;

        // One connection is for the pulse of a long transaction.
        settings.MaxPoolSize = _isWorker ? 2 : Math.Max(2, settings.MaxPoolSize);

        // Nothing outlives a transaction, since behind a pooler the next may be in another session.
        settings.NoResetOnClose = true;
        return settings;
    }
}
