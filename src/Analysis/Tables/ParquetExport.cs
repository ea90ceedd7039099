using Parquet;
using Parquet.Schema;

namespace CstGrid.Analysis.Tables;

public static class ParquetExport
{
    private const int RowsPerGroup = 32_768;

    public static async Task WriteAsync(Table table, Stream output, CancellationToken cancellation)
    {
        ColumnBuffer[] buffers = [.. table.Columns.Select(ColumnBuffer.For)];
        await using var parquet = await ParquetWriter.CreateAsync(
            new ParquetSchema(buffers.Select(buffer => buffer.Field)),
            output,
            cancellationToken: cancellation
        );
        using var rows = table.Rows.GetEnumerator();
        while (Fill(buffers, rows) is > 0 and var count)
        {
            using var group = parquet.CreateRowGroup();
            foreach (var buffer in buffers)
            {
                await buffer.WriteAsync(group, count);
            }
        }
    }

    private static int Fill(ColumnBuffer[] buffers, IEnumerator<object?[]> rows)
    {
        var count = 0;
        for (; count < RowsPerGroup && rows.MoveNext(); count++)
        {
            for (var column = 0; column < buffers.Length; column++)
            {
                buffers[column].Set(count, rows.Current[column]);
            }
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
            var (field, values) = (new DataField<T?>(name), new T?[RowsPerGroup]);
            return new ColumnBuffer(
                field,
                (row, cell) => values[row] = (T?)cell,
                (group, count) => group.WriteAsync<T>(field, values.AsMemory(0, count))
            );
        }

        private static ColumnBuffer Texts(string name)
        {
            var (field, values) = (new DataField<string>(name, nullable: true), new string?[RowsPerGroup]);
            return new ColumnBuffer(
                field,
                (row, cell) => values[row] = cell?.ToString(),
                (group, count) => group.WriteAsync(field, new ArraySegment<string?>(values, 0, count))
            );
        }
    }
}
