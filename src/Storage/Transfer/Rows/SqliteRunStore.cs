using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CstGrid.Storage.Transfer.Rows;

/// <summary>Goes past the provider's binding by name, which costs more than the insert itself.</summary>
internal sealed class SqliteRunStore(Session session) : RunStore
{
    public override async Task<Dictionary<RunKey, RunRow>> FindAsync(int sweepId, IReadOnlyList<RunKey> keys)
    {
        var triples = keys.Select(key => $"[{key.Seed},{key.SweepInstanceId},{key.ParameterSetId}]");
        var list = $"[{string.Join(',', triples)}]";

        // CROSS JOIN fixes the order of the loops.
        await using var command = session.Command(
            $"""
            SELECT {RunReader.Cells} FROM json_each(@keys) wanted CROSS JOIN runs
            WHERE sweep_id = {sweepId} AND seed = wanted.value ->> 0
              AND sweep_instance_id = wanted.value ->> 1 AND parameter_set_id = wanted.value ->> 2
            """
        );
        command.Parameters.Add(new SqliteParameter("@keys", list));
        await using var row = await command.ExecuteReaderAsync(session.Cancellation);
        Dictionary<RunKey, RunRow> found = new(keys.Count);
        while (row.Read())
        {
            var run = RunReader.Row(row);
            found[run.Key()] = run;
        }

        return found;
    }

    public override void Insert(IReadOnlyList<RunRow> runs)
    {
        const string Sql = $"INSERT INTO runs ({Columns}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
        var database = ((SqliteConnection)session.Connection).Handle;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(database, Sql, out var prepared), database);
        using var statement = prepared;
        foreach (var run in runs)
        {
            Bind(statement, run);
            SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), database);
            raw.sqlite3_reset(statement);
            raw.sqlite3_clear_bindings(statement);
        }
    }

    // A parameter that is left unbound is null.
    private static void Bind(sqlite3_stmt statement, RunRow run)
    {
        Whole(1, run.SweepId);
        Whole(2, run.Seed);
        Whole(3, run.SweepInstanceId);
        Whole(4, run.ParameterSetId);
        Whole(5, run.WorkerId);
        Check(raw.sqlite3_bind_text(statement, 6, run.Status));
        Whole(7, run.Objective);
        Whole(8, run.LowerBound);
        Whole(9, run.Iterations);
        Number(10, run.Seconds);
        Whole(11, run.IterationsToBest);
        Number(12, run.SecondsToBest);
        if (run.Improvements is not null)
        {
            Check(raw.sqlite3_bind_blob(statement, 13, run.Improvements));
        }

        if (run.Error is not null)
        {
            Check(raw.sqlite3_bind_text(statement, 14, run.Error));
        }

        Whole(15, run.StopAt);

        void Whole(int position, long? value)
        {
            if (value is not null)
            {
                Check(raw.sqlite3_bind_int64(statement, position, value.Value));
            }
        }

        void Number(int position, double? value)
        {
            if (value is not null)
            {
                Check(raw.sqlite3_bind_double(statement, position, value.Value));
            }
        }

        static void Check(int code) => SqliteException.ThrowExceptionForRC(code, db: null);
    }
}
