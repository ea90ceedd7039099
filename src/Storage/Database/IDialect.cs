using System.Data.Common;

namespace CstGrid.Storage.Database;

/// <summary>All that differs between PostgreSQL and SQLite.</summary>
internal interface IDialect : IDisposable
{
    /// <summary>What <c>now_ms()</c> stands for in our SQL: milliseconds since 1970 on the database's clock.</summary>
    string NowMilliseconds { get; }

    /// <summary>What <c>skip_locked()</c> stands for at the end of a subquery.</summary>
    string SkipLocked { get; }

    /// <summary>What <c>sweep_is_open(</c> stands for: a call that is false while a command has locked that sweep.</summary>
    string SweepIsOpen { get; }

    /// <summary>A query for the names of the tables that exist.</summary>
    string TableNames { get; }

    /// <summary>Set where writers must take turns.</summary>
    SemaphoreSlim? WriterTurn { get; }

    /// <summary>A statement to send ahead of a query outside a write transaction, in the same round trip.</summary>
    string? QueryPreamble { get; }

    /// <summary>Makes the database fit for use, with the current schema.</summary>
    /// <returns>The grid's id.</returns>
    Task<string> PrepareAsync(CancellationToken cancellation);

    /// <summary>One attempt at work that only reads.</summary>
    Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation);

    /// <summary>One attempt at work that writes.</summary>
    Task<T> WriteAsync<T>(Func<Session, Task<T>> work, bool inTransaction, CancellationToken cancellation);

    bool IsTransient(Exception failure);

    /// <inheritdoc cref="Connecting.ServerException.IsRefusal"/>
    bool IsRefusal(Exception failure);

    /// <summary>Holds a lock until the transaction ends. Shared holders exclude only exclusive ones.</summary>
    Task LockAsync(Session session, LockKey key, bool isShared);

    /// <summary>Takes an exclusive lock if it is free, and says whether it was.</summary>
    Task<bool> TryLockAsync(Session session, LockKey key);

    /// <summary>Runs a statement that reads the given columns from a table named <c>batch</c>.</summary>
    Task ExecuteBatchAsync(Session session, string statement, IReadOnlyList<BatchColumn> columns);

    /// <summary>Inserts those of the rows whose key the table lacks. It needs a transaction.</summary>
    Task InsertNewAsync(Session session, string table, IReadOnlyList<BatchColumn> columns);

    DbParameter Parameter(string name, object? value);
}
