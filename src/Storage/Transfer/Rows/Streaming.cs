using System.Data.Common;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Transfer.Rows;

/// <summary>Queries whose rows go to another database while they are read.</summary>
internal static class Streaming
{
    /// <param name="sql">Run as it is, so it must hold no text but our own.</param>
    public static IEnumerable<T> Stream<T>(this Session session, string sql, Func<DbDataReader, T> read)
    {
        using var command = session.Command(sql);
        using var row = command.ExecuteReader();
        while (row.Read())
        {
            session.Cancellation.ThrowIfCancellationRequested();
            yield return read(row);
        }
    }

    /// <summary>A list for SQL's <c>IN</c>.</summary>
    public static string List(IEnumerable<int> ids) => $"({string.Join(", ", ids)})";
}
