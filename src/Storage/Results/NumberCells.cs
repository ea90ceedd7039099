using System.Data.Common;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CstGrid.Storage.Results;

/// <summary>
/// Reads numbers that are never null from a reader's current row. SQLite's reader makes three to five native calls
/// for each cell, which is most of the cost of a large scan; this makes one.
/// </summary>
internal readonly struct NumberCells(DbDataReader row)
{
    /// <summary>What a query puts in place of null, in a column that is never negative.</summary>
    public const string None = "-1";

    private readonly sqlite3_stmt? _statement = (row as SqliteDataReader)?.Handle;

    public int Id(int column) => _statement is null ? row.GetInt32(column) : raw.sqlite3_column_int(_statement, column);

    public long Whole(int column) =>
        _statement is null ? row.GetInt64(column) : raw.sqlite3_column_int64(_statement, column);

    public long? WholeOrNone(int column)
    {
        var whole = Whole(column);
        return whole >= 0 ? whole : null;
    }

    public double Number(int column) =>
        _statement is null ? row.GetDouble(column) : raw.sqlite3_column_double(_statement, column);

    public double? NumberOrNone(int column)
    {
        var number = Number(column);
        return number >= 0 ? number : null;
    }
}
