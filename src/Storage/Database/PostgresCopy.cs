using Npgsql;

namespace CstGrid.Storage.Database;

/// <summary>Inserts rows by a binary COPY, which the server logs a page at a time.</summary>
internal static class PostgresCopy
{
    /// <param name="columns">Each must have exactly the type of the table's column.</param>
    public static async Task InsertAsync(Session session, string table, IReadOnlyList<BatchColumn> columns)
    {
        var connection = (NpgsqlConnection)session.Connection;
        var sql = $"COPY {table} ({BatchColumn.NamesOf(columns)}) FROM STDIN (FORMAT BINARY)";
        var cancellation = session.Cancellation;
        await using var importer = await connection.BeginBinaryImportAsync(sql, cancellation);
        var writers = columns.Select(column => Writer(importer, column.Values, cancellation)).ToArray();
        var rows = columns[0].Values.Length;
        for (var row = 0; row < rows; row++)
        {
            await importer.StartRowAsync(cancellation);
            foreach (var write in writers)
            {
                await write(row);
            }
        }

        await importer.CompleteAsync(cancellation);
    }

    /// <summary>Makes a function that writes a row's value.</summary>
    private static Func<int, Task> Writer(NpgsqlBinaryImporter importer, Array column, CancellationToken cancellation)
    {
        Task Write<T>(T value) => importer.WriteAsync(value, cancellation);
        Task WriteNull() => importer.WriteNullAsync(cancellation);

        return column switch
        {
            int[] values => row => Write(values[row]),
            long[] values => row => Write(values[row]),
            long?[] values => row => values[row] is { } value ? Write(value) : WriteNull(),
            double?[] values => row => values[row] is { } value ? Write(value) : WriteNull(),
            string?[] values => row => values[row] is { } value ? Write(value) : WriteNull(),
            byte[]?[] values => row => values[row] is { } value ? Write(value) : WriteNull(),
            _ => throw new NotSupportedException($"COPY cannot have a column of type {column.GetType()}."),
        };
    }
}
