using Parquet;
using Parquet.Schema;

namespace CstGrid.Analysis.Tables;

/// <summary>Writes a table as Parquet, one row group at a time.</summary>
public static class ParquetExport
{
    private const int RowsPerGroup = 32_768;

    public static async Task WriteAsync(Table table, Stream output, CancellationToken cancellation)
    {
        ColumnBuffer[] buffers = [.. table.Columns.Select(ColumnBuffer.For)];
        var schema = new ParquetSchema(buffers.Select(buffer => buffer.Field));
        await using var parquet = await ParquetWriter.CreateAsync(schema, output, cancellationToken: cancellation);
        using var rows = table.Rows.GetEnumerator();
        while (true)
        {
            var count = Fill(buffers, rows);
            if (count == 0)
            {
                return;
            }

            using var group = parquet.CreateRowGroup();
            foreach (var buffer in buffers)
            {
                await buffer.WriteAsync(group, count);
            }
        }
    }

    /// <returns>How many rows the buffers now hold.</returns>
    private static int Fill(ColumnBuffer[] buffers, IEnumerator<object?[]> rows)
    {
        var count = 0;
        while (count < RowsPerGroup && rows.MoveNext())
        {
            for (var column = 0; column < buffers.Length; column++)
            {
                buffers[column].Set(count, rows.Current[column]);
            }

            count++;
        }

        return count;
    }

    private sealed record ColumnBuffer(
        DataField Field,
        Action<int, object?> Set,
        Func<ParquetRowGroupWriter, int, Task> WriteAsync
    )
    {
        public static ColumnBuffer For(Column column) =>
            column.Type switch
            {
                ColumnType.Whole => Values<long>(column.Name),
                ColumnType.Number => Values<double>(column.Name),
                ColumnType.Flag => Values<bool>(column.Name),
                _ => Texts(column.Name),
            };

        private static ColumnBuffer Values<T>(string name)
            where T : struct
        {
            var field = new DataField<T?>(name);
            var values = new T?[RowsPerGroup];
            return new ColumnBuffer(
                field,
                (row, cell) => values[row] = (T?)cell,
                (group, count) => group.WriteAsync<T>(field, values.AsMemory(0, count))
            );
        }

        private static ColumnBuffer Texts(string name)
        {
            var field = new DataField<string>(name, nullable: true);
            var values = new string?[RowsPerGroup];
            return new ColumnBuffer(
                field,
                (row, cell) => values[row] = cell is null ? null : Readable.Exact(cell),
                (group, count) => group.WriteAsync(field, new ArraySegment<string?>(values, 0, count))
            );
        }
    }
}
