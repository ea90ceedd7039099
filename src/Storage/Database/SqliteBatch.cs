using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CstGrid.Storage.Database;

/// <summary>Runs a statement for each row, past the provider's binding by name, which costs more than an insert.</summary>
internal static class SqliteBatch
{
    /// <param name="sql">With one <c>?</c> for each column.</param>
    public static void Execute(Session session, string sql, IReadOnlyList<BatchColumn> columns)
    {
        var database = ((SqliteConnection)session.Connection).Handle;
        var preparing = raw.sqlite3_prepare_v2(database, sql, out var prepared);
        using var statement = prepared;
        SqliteException.ThrowExceptionForRC(preparing, database);

        var binders = new Func<int, int>[columns.Count];
        for (var column = 0; column < binders.Length; column++)
        {
            binders[column] = Binder(statement, column + 1, columns[column].Values);
        }

        var rows = columns[0].Values.Length;
        for (var row = 0; row < rows; row++)
        {
            session.Cancellation.ThrowIfCancellationRequested();
            foreach (var bind in binders)
            {
                SqliteException.ThrowExceptionForRC(bind(row), database);
            }

            SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), database);
            SqliteException.ThrowExceptionForRC(raw.sqlite3_reset(statement), database);
        }
    }

    /// <summary>Makes a function that binds a row's value, and returns SQLite's result code.</summary>
    private static Func<int, int> Binder(sqlite3_stmt statement, int position, Array column)
    {
        return column switch
        {
            int[] values => row => Whole(values[row]),
            long[] values => row => Whole(values[row]),
            bool[] values => row => Whole(values[row] ? 1 : 0),
            double[] values => row => Number(values[row]),
            int?[] values => row => values[row] is { } value ? Whole(value) : Null(),
            long?[] values => row => values[row] is { } value ? Whole(value) : Null(),
            double?[] values => row => values[row] is { } value ? Number(value) : Null(),
            string?[] values => row => values[row] is { } value ? Text(value) : Null(),
            byte[]?[] values => row => values[row] is { } value ? Bytes(value) : Null(),
            _ => throw new NotSupportedException($"A batch cannot have a column of type {column.GetType()}."),
        };

        int Whole(long value) => raw.sqlite3_bind_int64(statement, position, value);
        int Number(double value) => raw.sqlite3_bind_double(statement, position, value);
        int Text(string value) => raw.sqlite3_bind_text(statement, position, value);
        int Bytes(byte[] value) => raw.sqlite3_bind_blob(statement, position, value);
        int Null() => raw.sqlite3_bind_null(statement, position);
    }
}
