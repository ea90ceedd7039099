using System.Data.Common;
using CstGrid.Core;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Results;

/// <param name="Rows">Streamed. A cell is null, a long, a double, a bool, a string or a JsonElement.</param>
public sealed record QueryResult(IReadOnlyList<string> Columns, IEnumerable<object?[]> Rows);

/// <summary>Runs SQL that a user wrote. The database, not a look at the text, sees to it that it is one statement and changes nothing.</summary>
public static class UserQuery
{
    /// <exception cref="InputException">The database refuses the query.</exception>
    public static Task RunAsync(
        GridDatabase database,
        string sql,
        Func<QueryResult, Task> consume,
        CancellationToken cancellation
    ) =>
        database
            .With(new RetryBudget(TimeSpan.Zero))
            .ReadAsync(
                async session =>
                {
                    await (
                        database.Address is SqliteAddress file
                            ? SqliteUserQuery.RunAsync(file, sql, consume, cancellation)
                            : PostgresUserQuery.RunAsync(session, database.Address, sql, consume)
                    );
                    return true;
                },
                cancellation
            );

    public static InputException Refusal(string cause) =>
        new($"the database refused the query: {cause}\nsql takes one SELECT, and is read-only.");

    public static QueryResult Stream(DbDataReader reader, Func<int, object> readCell, CancellationToken cancellation)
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
