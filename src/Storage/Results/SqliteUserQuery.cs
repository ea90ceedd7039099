using System.Text.Json;
using CstGrid.Storage.Database;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CstGrid.Storage.Results;

/// <summary>Runs a user's query on a read-only connection of its own.</summary>
internal static class SqliteUserQuery
{
    private static readonly string[] DescribingPragmas =
    [
        "table_info",
        "table_xinfo",
        "table_list",
        "index_list",
        "index_info",
    ];

    public static async Task RunAsync(Session session, string sql, Func<QueryResult, Task> consume)
    {
        var cancellation = session.Cancellation;
        var settings = new SqliteConnectionStringBuilder(session.Connection.ConnectionString)
        {
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        await using var connection = new SqliteConnection(settings.ConnectionString);
        await connection.OpenAsync(cancellation);
        var handle = connection.Handle!;

        // A read-only connection may still write other files, by ATTACH or VACUUM INTO.
        raw.sqlite3_limit(handle, raw.SQLITE_LIMIT_ATTACHED, 0);
        raw.sqlite3_set_authorizer(handle, (strdelegate_authorizer)Authorize, null);
        await using var interruption = cancellation.Register(() => raw.sqlite3_interrupt(handle));
        try
        {
            CheckIsOneQuery(handle, sql);
            await using var command = new SqliteCommand(sql, connection);
            await using var reader = await command.ExecuteReaderAsync(cancellation);
            await consume(UserQuery.Stream(reader, column => Cell(reader, column), cancellation));
        }
        catch (SqliteException failure)
            when (failure.SqliteErrorCode is raw.SQLITE_ERROR or raw.SQLITE_AUTH or raw.SQLITE_READONLY)
        {
            throw UserQuery.Refusal(failure.Message);
        }
    }

    private static int Authorize(object state, int action, string subject, string detail, string schema, string view) =>
        action switch
        {
            raw.SQLITE_ATTACH or raw.SQLITE_DETACH or raw.SQLITE_TRANSACTION or raw.SQLITE_SAVEPOINT => raw.SQLITE_DENY,
            raw.SQLITE_PRAGMA when !DescribingPragmas.Contains(subject, StringComparer.OrdinalIgnoreCase) =>
                raw.SQLITE_DENY,
            _ => raw.SQLITE_OK,
        };

    private static void CheckIsOneQuery(sqlite3 handle, string sql)
    {
        var statements = 0;
        var rest = sql;
        while (!string.IsNullOrWhiteSpace(rest))
        {
            var code = raw.sqlite3_prepare_v2(handle, rest, out var prepared, out rest);
            using var statement = prepared;
            if (code != raw.SQLITE_OK)
            {
                throw UserQuery.Refusal(raw.sqlite3_errmsg(handle).utf8_to_string());
            }

            // A comment or a lone semicolon compiles to no statement.
            if (statement.IsInvalid)
            {
                continue;
            }

            CheckIsQuery(statement);
            statements++;
            if (statements > 1)
            {
                throw UserQuery.Refusal("it holds several statements");
            }
        }

        if (statements == 0)
        {
            throw UserQuery.Refusal("it is empty");
        }
    }

    private static void CheckIsQuery(sqlite3_stmt statement)
    {
        if (raw.sqlite3_stmt_readonly(statement) == 0 || raw.sqlite3_column_count(statement) == 0)
        {
            throw UserQuery.Refusal("it is not a statement that only reads");
        }

        if (raw.sqlite3_bind_parameter_count(statement) > 0)
        {
            throw UserQuery.Refusal("it has a parameter without a value");
        }
    }

    private static object Cell(SqliteDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            byte[] bytes => @"\x" + Convert.ToHexStringLower(bytes),

            // SQLite has no type for JSON, so only the name tells.
            string text when text.StartsWith('{') && reader.GetName(column) is "parameters" or "run_parameters" =>
                JsonOrText(text),
            var value => value,
        };

    private static object JsonOrText(string text)
    {
        try
        {
            return JsonElement.Parse(text);
        }
        catch (JsonException)
        {
            return text;
        }
    }
}
