using System.Data.Common;
using CstGrid.Core;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Results;

/// <summary>The answer to a user's query.</summary>
/// <param name="Rows">Streamed. A cell is null, a long, a double, a bool, a string or a JsonElement.</param>
public sealed record QueryResult(IReadOnlyList<string> Columns, IEnumerable<object?[]> Rows);

/// <summary>Runs SQL that a user wrote.</summary>
/// <remarks>The database, not a look at the text, sees to it that it is one statement and changes nothing.</remarks>
public static class UserQuery
{
    /// <exception cref="InputException">The database refuses the query.</exception>
    public static Task RunAsync(
        GridDatabase database,
        string sql,
        Func<QueryResult, Task> consume,
        CancellationToken cancellation
    )
    {
        // After a fault some rows may already have been consumed, so the query is not tried again.
        return database.With(RetryBudget.None).ReadAsync(QueryAsync, cancellation);

        async Task<bool> QueryAsync(Session session)
        {
            if (database.Address is SqliteAddress)
            {
                await SqliteUserQuery.RunAsync(session, sql, consume);
            }
            else
            {
                await PostgresUserQuery.RunAsync(session, database.Address, sql, consume);
            }

            return true;
        }
    }

    internal static InputException Refusal(string cause) =>
        new($"the database refused the query: {cause}\nsql takes one SELECT, and is read-only.");

    internal static QueryResult Stream(DbDataReader reader, Func<int, object> readCell, CancellationToken cancellation)
    {
        var columns = Enumerable.Range(0, reader.FieldCount);
        return new QueryResult([.. columns.Select(reader.GetName)], Rows());

        IEnumerable<object?[]> Rows()
        {
            while (reader.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                yield return [.. columns.Select(column => reader.IsDBNull(column) ? null : readCell(column))];
            }
        }
    }
}
