using System.Data.Common;
using CstGrid.Storage.Connecting;
using Microsoft.Data.Sqlite;

namespace CstGrid.Storage.Database;

internal sealed class SqliteDialect : IDialect
{
    private const int Busy = 5;
    private const int Locked = 6;

    private readonly SqliteAddress _address;
    private readonly string _connectionString;
    private readonly bool _wantsLog;
    private readonly string? _whyReadOnly;
    private readonly ReadOnlySqlite? _readOnly;

    // A power cut may undo the last commits in a log, but each is undone whole, and its runs are then run again.
    // Without a log, only FULL keeps the file sound.
    private string _synchronous = "FULL";

    public SqliteDialect(SqliteAddress address, DatabaseUse use)
    {
        SqliteLibrary.Load();
        _address = address;
        _connectionString = new SqliteConnectionStringBuilder
        {
            DataSource = address.FullPath,
            DefaultTimeout = 5,
        }.ConnectionString;

        // A write-ahead log needs memory that all its users share, which machines on a network do not have.
        var path = SystemPaths.RealPath(address.FullPath);
        var mount = address.Mount ?? Mount.Of(path);
        _wantsLog = address.WantsLog ?? !mount.IsNetwork;
        _whyReadOnly = use == DatabaseUse.ReadOnly ? "it is open only for reading" : WhyReadOnly(path, mount);
        _readOnly = _whyReadOnly is null ? null : new ReadOnlySqlite(path, mount);
    }

    public bool ReadsOutdatedCopy => _readOnly is { IsCopyOutdated: true };

    public string NowMilliseconds => "CAST(unixepoch('subsec') * 1000 AS INTEGER)";

    public string SkipLocked => "";

    public string SweepIsOpen => "coalesce(TRUE, ";

    public string TableNames => "SELECT name FROM sqlite_schema WHERE type = 'table'";

    // Waiting here is exact, whereas SQLite's own waiting polls.
    public SemaphoreSlim WriterTurn { get; } = new(1);

    public string? QueryPreamble => null;

    public async Task<string> PrepareAsync(CancellationToken cancellation)
    {
        if (_readOnly is null)
        {
            await ReadAsync(ChooseJournalAsync, cancellation);
        }
        else if (!File.Exists(_address.FullPath))
        {
            throw CannotWrite();
        }
        else if (
            _readOnly.NeedsCopy
            || !await ReadAsync(session => Schema.IsCurrentAsync(session, this, _address), cancellation)
        )
        {
            _readOnly.SwitchToCopy();
        }

        return await ReadAsync(session => Schema.EnsureCurrentAsync(session, this, _address), cancellation);
    }

    public Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation)
    {
        return _readOnly is null ? ConnectAsync(_connectionString) : _readOnly.UseAsync(ConnectAsync);

        async Task<T> ConnectAsync(string connectionString)
        {
            await using var connection = new SqliteConnection(connectionString);
            await connection.OpenAsync(cancellation);

            var session = new Session(connection, this, cancellation);
            await using var pragmas = session.Command(
                $"PRAGMA busy_timeout = 1000; PRAGMA synchronous = {_synchronous}"
            );
            await pragmas.ExecuteNonQueryAsync(cancellation);
            return await work(session);
        }
    }

    public Task<T> WriteAsync<T>(Func<Session, Task<T>> work, bool inTransaction, CancellationToken cancellation) =>
        _readOnly is not null
            ? throw CannotWrite()
            : ReadAsync(session => inTransaction ? session.InTransactionAsync(work) : work(session), cancellation);

    public bool IsTransient(Exception failure) =>
        ServerException
            .Chain(failure)
            .Any(cause =>
                cause is SqliteException { SqliteErrorCode: Busy or Locked } or ConnectException { IsTransient: true }
            );

    public bool IsRefusal(Exception failure) => failure is ConnectException { IsRefusal: true };

    // A write transaction already excludes every other.
    public Task LockAsync(Session session, LockKey key, bool isShared) => Task.CompletedTask;

    public Task<bool> TryLockAsync(Session session, LockKey key) => Task.FromResult(true);

    public Task ExecuteBatchAsync(Session session, string statement, IReadOnlyList<BatchColumn> columns)
    {
        var sql = $"WITH batch({BatchColumn.NamesOf(columns)}) AS ({RowOf(columns)}) {statement}";
        SqliteBatch.Execute(session, sql, columns);
        return Task.CompletedTask;
    }

    // An insert from a query would first copy each page that it changes, in case a later row fails.
    public Task InsertNewAsync(Session session, string table, IReadOnlyList<BatchColumn> columns)
    {
        var sql = $"INSERT INTO {table} ({BatchColumn.NamesOf(columns)}) {RowOf(columns)} ON CONFLICT DO NOTHING";
        SqliteBatch.Execute(session, sql, columns);
        return Task.CompletedTask;
    }

    public DbParameter Parameter(string name, object? value) => new SqliteParameter(name, value ?? DBNull.Value);

    // Closing the last connection folds the write-ahead log into the file, which can then be copied alone.
    public void Dispose()
    {
        using var connection = new SqliteConnection(_connectionString);
        SqliteConnection.ClearPool(connection);
        _readOnly?.Dispose();
    }

    private static string RowOf(IReadOnlyList<BatchColumn> columns) =>
        $"VALUES ({string.Join(", ", columns.Select(_ => "?"))})";

    private string? WhyReadOnly(string path, Mount mount)
    {
        var isWritable = !File.Exists(path) || SystemPaths.CanWrite(path);
        if (!isWritable || !SystemPaths.CanWrite(Path.GetDirectoryName(path)!))
        {
            var part = isWritable ? "its folder" : "the file";
            return $"{part} is read-only; to store or change anything, use a copy in a folder of your own";
        }

        if (!mount.SharesLocks && _address.WantsLog is null)
        {
            return $"its file system ({mount.Type}) does not share locks between machines, so writing could corrupt it; "
                + "name a file on a local disk or a PostgreSQL server with --db, "
                + $"or set {SqliteAddress.JournalVariable}=delete if only one machine uses it at a time";
        }

        return null;
    }

    private static async Task<string> DropLogAsync(Session session)
    {
        try
        {
            return await session.SingleAsync($"PRAGMA journal_mode = DELETE", row => row.GetString(0));
        }
        catch (SqliteException busy) when (busy.SqliteErrorCode is Busy or Locked)
        {
            throw new ConnectException(
                "another program is using it with a write-ahead log, which cannot be shared over a network; "
                    + $"run this command on that program's machine, with the same {SqliteAddress.JournalVariable}"
            );
        }
    }

    private ConnectException CannotWrite() => new(_whyReadOnly!) { IsRefusal = true };

    private async Task<bool> ChooseJournalAsync(Session session)
    {
        var isNew = await Schema.IsEmptyAsync(session, this, _address);
        var journal = await session.SingleAsync($"PRAGMA journal_mode", row => row.GetString(0));

        // A file without a log gets one only on request: our local disk may be other machines' network share.
        if (_wantsLog && journal != "wal" && (isNew || _address.WantsLog == true))
        {
            journal = await session.SingleAsync($"PRAGMA journal_mode = WAL", row => row.GetString(0));
        }
        else if (!_wantsLog && journal == "wal")
        {
            journal = await DropLogAsync(session);
        }

        _synchronous = journal == "wal" ? "NORMAL" : "FULL";
        return true;
    }
}
