using System.Data.Common;

namespace CstGrid.Storage.Database;

internal static class DataReaderExtensions
{
    public static long? NullableInt64(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetInt64(column);

    public static string? NullableString(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    public static byte[] Bytes(this DbDataReader row, int column) => (byte[])row.GetValue(column);
}
