using System.Data.Common;
using System.Net.Sockets;
using CstGrid.Core;
using CstGrid.Storage.Connecting;
using Microsoft.Data.Sqlite;

namespace CstGrid.Storage.Database;

/// <summary>
/// An open database with the current schema, safe to use from many threads.
/// Work is tried again after a transient fault, even one that hid a successful commit, so it must be safe to repeat.
/// </summary>
public sealed class GridDatabase : IDisposable
{
    private readonly IDialect _dialect;
    private readonly RetryLoop _retries;

    private GridDatabase(DatabaseAddress address, IDialect dialect, RetryBudget retryBudget)
    {
        Address = address;
        _dialect = dialect;
        _retries = new RetryLoop(retryBudget, dialect.IsTransient, Describe);
    }

    public DatabaseAddress Address { get; }

    /// <summary>Made at random with the schema. It keeps apart the queues of databases that share a broker.</summary>
    public string GridId { get; private set; } = "";

    /// <summary>True when it reads a private copy of a SQLite file that has since changed.</summary>
    public bool ReadsOutdatedCopy => _dialect is SqliteDialect { ReadsOutdatedCopy: true };

    public static async Task<GridDatabase> OpenAsync(
        DatabaseAddress address,
        DatabaseUse use,
        RetryBudget retryBudget,
        CancellationToken cancellation
    )
    {
        if (address is SqliteAddress file && !File.Exists(file.FullPath))
        {
            CheckCanCreate(file, use);
        }

        IDialect dialect = address is PostgresAddress server
            ? new PostgresDialect(server, use)
            : new SqliteDialect((SqliteAddress)address, use);
        var database = new GridDatabase(address, dialect, retryBudget);
        try
        {
            database.GridId = await database.RetryAsync(() => dialect.PrepareAsync(cancellation), cancellation);
            return database;
        }
        catch (Exception failure)
        {
            database.Dispose();
            if (failure.InnerException is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_NOTADB })
            {
                throw new InputException($"{address} is not a SQLite database");
            }

            throw;
        }
    }

    /// <summary>The same connections under another retry rule. Dispose only the original.</summary>
    public GridDatabase With(RetryBudget retryBudget) => new(Address, _dialect, retryBudget) { GridId = GridId };

    /// <summary>Runs <paramref name="work"/> on a connection of its own, outside any transaction.</summary>
    public Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        RetryAsync(() => _dialect.ReadAsync(work, cancellation), cancellation);

    /// <summary>For long-lived programs: throws once another release has migrated or replaced the database.</summary>
    public Task VerifyAsync(Session session) => Schema.VerifyAsync(session, this);

    /// <summary>Runs <paramref name="work"/> in one transaction.</summary>
    public Task<T> WriteAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        WriteInTurnAsync(work, inTransaction: true, cancellation);

    /// <inheritdoc cref="WriteAsync{T}"/>
    internal Task WriteAsync(Func<Session, Task> work, CancellationToken cancellation) =>
        WriteAsync(
            async session =>
            {
                await work(session);
                return true;
            },
            cancellation
        );

    /// <summary>Runs writes that each stand alone, which saves a transaction's two round trips.</summary>
    internal Task<T> ChangeAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        WriteInTurnAsync(work, inTransaction: false, cancellation);

    public void Dispose() => _dialect.Dispose();

    private async Task<T> WriteInTurnAsync<T>(
        Func<Session, Task<T>> work,
        bool inTransaction,
        CancellationToken cancellation
    )
    {
        var turn = _dialect.WriterTurn;
        if (turn is not null)
        {
            await turn.WaitAsync(cancellation);
        }

        try
        {
            return await RetryAsync(() => _dialect.WriteAsync(work, inTransaction, cancellation), cancellation);
        }
        finally
        {
            turn?.Release();
        }
    }

    private async Task<T> RetryAsync<T>(Func<Task<T>> attempt, CancellationToken cancellation)
    {
        try
        {
            return await _retries.RunAsync(attempt, cancellation);
        }
        catch (Exception failure) when (IsServerFailure(failure))
        {
            throw new ServerException(Describe(failure), failure) { IsRefusal = _dialect.IsRefusal(failure) };
        }
    }

    private static void CheckCanCreate(SqliteAddress file, DatabaseUse use)
    {
        if (Directory.Exists(file.FullPath))
        {
            throw NoDatabase("that is a folder");
        }

        if (!Directory.Exists(Path.GetDirectoryName(file.FullPath)))
        {
            throw NoDatabase("its folder does not exist");
        }

        if (use is DatabaseUse.Existing or DatabaseUse.ReadOnly)
        {
            throw NoDatabase($"run a sweep first, or name the database with --db or {DatabaseAddress.Variable}");
        }

        InputException NoDatabase(string reason) => new($"there is no database at {file}: {reason}");
    }

    private static bool IsServerFailure(Exception failure) =>
        failure is not OperationCanceledException
        && ServerException.Chain(failure).Any(cause => cause is DbException or SocketException);

    private string Describe(Exception failure) =>
        $"cannot use the database at {Address}: {ServerException.Reason(failure, "sslrootcert")}";
}
