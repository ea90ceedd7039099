using System.Data.Common;
using System.Net.Sockets;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Model;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace CstGrid.Storage.Database;

internal sealed class PostgresDialect : IDialect
{
    // Keeps our advisory locks apart from those of other programs on the same database.
    private const int LockSpace = 0x43535447;
    private const string IdleInTransactionTimeout = "25P03";

    private readonly NpgsqlDataSource _source;
    private readonly DbContextOptions<PostgresContext> _options = new DbContextOptionsBuilder<PostgresContext>()
        .UseNpgsql()
        .Options;

    public PostgresDialect(PostgresAddress address, DatabaseUse use)
    {
        var builder = new NpgsqlDataSourceBuilder(SettingsFor(address, use).ConnectionString);
        builder.ConfigureTypeLoading(types => types.EnableTypeLoading(false));
        _source = builder.Build();
    }

    // Unlike clock_timestamp() it is stable within a statement, so an index can serve a comparison with it.
    public string NowMilliseconds => "(extract(epoch FROM statement_timestamp()) * 1000)::bigint";

    public string SkipLocked => "FOR UPDATE SKIP LOCKED";

    public string TableNames => "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema()";

    public SemaphoreSlim? WriterTurn => null;

    public async Task<GridContext> ConnectAsync(CancellationToken cancellation)
    {
        var connection = await _source.OpenConnectionAsync(cancellation);
        var context = new PostgresContext(_options);
        context.Database.SetDbConnection(connection, contextOwnsConnection: true);
        return context;
    }

    public bool IsTransient(Exception failure) =>
        !ServerException.IsTlsFailure(failure) && ServerException.Chain(failure).Any(IsTransientCause);

    public Task LockAsync(Session session, LockKey key, bool isShared) =>
        isShared
            ? session.ExecuteAsync($"SELECT pg_advisory_xact_lock_shared({LockSpace}, {key.Value})")
            : session.ExecuteAsync($"SELECT pg_advisory_xact_lock({LockSpace}, {key.Value})");

    public Task<bool> TryLockAsync(Session session, LockKey key) =>
        session.SingleAsync($"SELECT pg_try_advisory_xact_lock({LockSpace}, {key.Value})", row => row.GetBoolean(0));

    public Task ExecuteBatchAsync(Session session, string statement, IReadOnlyList<BatchColumn> columns)
    {
        var names = columns.Select(column => column.Name).ToArray();
        var source = $"SELECT * FROM unnest(@{string.Join(", @", names)})";
        var sql = $"WITH batch({string.Join(", ", names)}) AS ({source}) {statement}";
        var parameters = columns.Select(column => Parameter(column.Name, column.Values));
        return session.Context.Database.ExecuteSqlRawAsync(sql, parameters, session.Cancellation);
    }

    public DbParameter Parameter(string name, object? value) => new NpgsqlParameter(name, value ?? DBNull.Value);

    public void Dispose() => _source.Dispose();

    private static NpgsqlConnectionStringBuilder SettingsFor(PostgresAddress address, DatabaseUse use)
    {
        var isWorker = use == DatabaseUse.Worker;
        var settings = address.Settings();

        // These three give way to what the address says.
        settings.ApplicationName ??= isWorker ? "cstgrid-worker" : "cstgrid";
        if (!settings.ShouldSerialize("Timeout"))
        {
            settings.Timeout = 5;
        }

        if (!settings.ShouldSerialize("GSS Encryption Mode"))
        {
            settings.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        settings.CommandTimeout = isWorker ? 60 : 0;
        settings.TcpKeepAlive = true;
        settings.TcpKeepAliveTime = 10;
        settings.TcpKeepAliveInterval = 2;
        settings.NoResetOnClose = isWorker;

        // On a large table the server would compile a plain count, and take longer over that than over counting.
        settings.Options += " -c jit=off";
        if (isWorker)
        {
            settings.MaxPoolSize = 2;

            // A worker frozen inside a transaction must not keep its locks.
            settings.Options += " -c idle_in_transaction_session_timeout=15s";
        }

        return settings;
    }

    private static bool IsTransientCause(Exception cause) =>
        cause switch
        {
            NpgsqlException { IsTransient: true } => true,
            PostgresException { SqlState: IdleInTransactionTimeout } => true,
            SocketException => true,
            _ => false,
        };
}
