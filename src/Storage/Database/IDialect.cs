using System.Data.Common;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Database;

/// <summary>All that differs between PostgreSQL and SQLite.</summary>
public interface IDialect : IDisposable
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

    /// <summary>Runs a statement that reads the given columns from a table named <c>batch</c>.</summary>
    Task ExecuteBatchAsync(Session session, string statement, IReadOnlyList<BatchColumn> columns);

    DbParameter Parameter(string name, object? value);
}

/// <summary>Locks are taken in the order of these values, so they cannot deadlock.</summary>
public readonly record struct LockKey(int Value)
{
    public static LockKey Schema { get; } = new(-2);

    /// <summary>Held to add or remove instances and parameter sets, which sweeps share.</summary>
    public static LockKey Planning { get; } = new(-1);

    /// <summary>Held to improve best trees and bounds.</summary>
    public static LockKey Records { get; } = new(int.MaxValue);

    /// <summary>Shared by workers while they write; exclusive for commands that rework the sweep's tasks.</summary>
    public static LockKey Sweep(int sweepId) => new(sweepId);
}

public sealed record BatchColumn(string Name, Array Values)
{
    public static BatchColumn Of<TRow, TValue>(string name, IEnumerable<TRow> rows, Func<TRow, TValue> value) =>
        new(name, rows.Select(value).ToArray());
}
