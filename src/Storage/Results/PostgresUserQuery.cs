using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Text.Json;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using Npgsql;

namespace CstGrid.Storage.Results;

/// <summary>Runs a user's query as a prepared statement, in a read-only transaction.</summary>
internal static class PostgresUserQuery
{
    // As the first query, it also fixes the transaction as read-only: the server lets nothing change that afterwards.
    private const string GiveUpSuperuser = """
        SELECT set_config('role', rolname, true) FROM pg_roles
        WHERE rolname = 'pg_read_all_data' AND current_setting('is_superuser') = 'on'
        """;

    // These outlive a rollback, and behind a pooler another client gets the session next.
    private const string CleanUp = "ROLLBACK TO unprepared; DEALLOCATE user_query; SELECT pg_advisory_unlock_all()";

    public static async Task RunAsync(
        Session session,
        DatabaseAddress address,
        string sql,
        Func<QueryResult, Task> consume
    )
    {
        using var transaction = new ReadTransaction(session.Command(""), address);
        await using var command = (NpgsqlCommand)session.Command($"{GiveUpSuperuser}; SAVEPOINT unprepared");
        await command.ExecuteNonQueryAsync(session.Cancellation);
        var isPrepared = false;
        try
        {
            await PrepareAsync(command.Connection!, sql, session.Cancellation);
            isPrepared = true;

            // As text, every type can be read, and a number of any length.
            command.CommandText = "EXECUTE user_query";
            command.AllResultTypesAreUnknown = true;
            await using var reader = await command.ExecuteReaderAsync(session.Cancellation);
            await consume(UserQuery.Stream(reader, column => Cell(reader, column), session.Cancellation));
        }
        catch (PostgresException failure) when (!failure.IsTransient)
        {
            throw UserQuery.Refusal(
                failure.Hint is null ? failure.MessageText : $"{failure.MessageText}. {failure.Hint}"
            );
        }
        finally
        {
            if (isPrepared && command.Connection!.State == ConnectionState.Open)
            {
                command.CommandText = CleanUp;
                await command.ExecuteNonQueryAsync(CancellationToken.None);
            }
        }
    }

    // The server prepares no COMMIT, SET, COPY or DO.
    // A batch command is never split at semicolons, as a plain one would be.
    private static async Task PrepareAsync(NpgsqlConnection connection, string sql, CancellationToken cancellation)
    {
        await using var batch = new NpgsqlBatch(connection)
        {
            BatchCommands = { new NpgsqlBatchCommand($"PREPARE user_query AS {sql}") },
        };
        try
        {
            await batch.ExecuteNonQueryAsync(cancellation);
        }
        catch (NotSupportedException)
        {
            throw UserQuery.Refusal("it holds several statements");
        }
    }

    private static object Cell(DbDataReader reader, int column)
    {
        var text = reader.GetString(column);
        var type = reader.GetDataTypeName(column).Split('(')[0];
        var mayBeWhole = type is "smallint" or "integer" or "bigint" or "numeric";
        if (mayBeWhole && long.TryParse(text, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        return type switch
        {
            "numeric" or "real" or "double precision" => double.Parse(text, CultureInfo.InvariantCulture),
            "boolean" => text == "t",
            "json" or "jsonb" => JsonElement.Parse(text),
            _ => text,
        };
    }
}
