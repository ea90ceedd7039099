using System.Data.Common;
using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;

namespace CstGrid.Storage.Results;

/// <summary>
/// Reads numbers that are never null, and blobs, from a reader's current row. SQLite's reader makes three to five
/// guarded native calls for each cell, which is most of the cost of a large scan; this makes a bare one.
/// </summary>
/// <param name="row">Must stay open for as long as this is used.</param>
internal readonly partial struct NumberCells(DbDataReader row)
{
    /// <summary>What a query puts in place of null, in a column that is never negative.</summary>
    public const string None = "-1";

    private const string Sqlite = "e_sqlite3";

    // Zero on PostgreSQL.
    private readonly nint _statement = (row as SqliteDataReader)?.Handle?.DangerousGetHandle() ?? 0;

    public int Id(int column) => _statement == 0 ? row.GetInt32(column) : (int)ColumnInt64(_statement, column);

    public long Whole(int column) => _statement == 0 ? row.GetInt64(column) : ColumnInt64(_statement, column);

    public long? WholeOrNone(int column)
    {
        var whole = Whole(column);
        return whole >= 0 ? whole : null;
    }

    public double Number(int column) => _statement == 0 ? row.GetDouble(column) : ColumnDouble(_statement, column);

    public double? NumberOrNone(int column)
    {
        var number = Number(column);
        return number >= 0 ? number : null;
    }

    public bool IsNull(int column) =>
        _statement == 0 ? row.IsDBNull(column) : ColumnType(_statement, column) == SQLitePCL.raw.SQLITE_NULL;

    /// <summary>A blob, which is empty for null. It is valid until the reader moves.</summary>
    public unsafe ReadOnlySpan<byte> Bytes(int column)
    {
        if (_statement == 0)
        {
            return row.IsDBNull(column) ? [] : row.GetFieldValue<byte[]>(column);
        }

        var start = ColumnBlob(_statement, column);
        return new ReadOnlySpan<byte>((void*)start, ColumnBytes(_statement, column));
    }

    /// <summary>SQLite locks the connection for each cell, which is cheaper for a thread that has the lock already.</summary>
    public void Lock()
    {
        if (_statement != 0)
        {
            EnterMutex(MutexOf(ConnectionOf(_statement)));
        }
    }

    /// <summary>On the thread that locked.</summary>
    public void Unlock()
    {
        if (_statement != 0)
        {
            LeaveMutex(MutexOf(ConnectionOf(_statement)));
        }
    }

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_db_handle")]
    private static partial nint ConnectionOf(nint statement);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_db_mutex")]
    private static partial nint MutexOf(nint connection);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_mutex_enter")]
    private static partial void EnterMutex(nint mutex);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_mutex_leave")]
    private static partial void LeaveMutex(nint mutex);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_column_int64")]
    [SuppressGCTransition]
    private static partial long ColumnInt64(nint statement, int column);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_column_double")]
    [SuppressGCTransition]
    private static partial double ColumnDouble(nint statement, int column);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_column_type")]
    [SuppressGCTransition]
    private static partial int ColumnType(nint statement, int column);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_column_blob")]
    [SuppressGCTransition]
    private static partial nint ColumnBlob(nint statement, int column);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_column_bytes")]
    [SuppressGCTransition]
    private static partial int ColumnBytes(nint statement, int column);
}
