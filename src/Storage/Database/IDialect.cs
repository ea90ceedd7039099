using System.Data.Common;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Database;

/// <summary>All that differs between PostgreSQL and SQLite.</summary>
internal interface IDialect : IDisposable
{
    /// <summary>What <c>now_ms()</c> stands for in our SQL: milliseconds since 1970 on the database's clock.</summary>
    string NowMilliseconds { get; }

    /// <summary>What <c>skip_locked()</c> stands for at the end of a subquery.</summary>
    string SkipLocked { get; }

    /// <summary>A query for the names of the tables that exist.</summary>
    string TableNames { get; }

    /// <summary>Set where writers must take turns.</summary>
    SemaphoreSlim? WriterTurn { get; }

    /// <summary>A context whose connection is open.</summary>
    Task<GridContext> ConnectAsync(CancellationToken cancellation);

    bool IsTransient(Exception failure);

    /// <summary>Holds a lock until the transaction ends. Shared holders exclude only exclusive ones.</summary>
    Task LockAsync(Session session, LockKey key, bool isShared);

    /// <summary>Takes an exclusive lock if it is free, and says whether it was.</summary>
    Task<bool> TryLockAsync(Session session, LockKey key);

    /// <summary>Runs a statement that reads the given columns from a table named <c>batch</c>.</summary>
    Task ExecuteBatchAsync(Session session, string statement, IReadOnlyList<BatchColumn> columns);

    DbParameter Parameter(string name, object? value);
}
