using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using Npgsql;
using NpgsqlTypes;

namespace CstGrid.Storage.Transfer.Rows;

internal sealed class PostgresRunStore(Session session, NpgsqlConnection connection) : RunStore
{
    public override async Task<Dictionary<RunKey, RunRow>> FindAsync(int sweepId, IReadOnlyList<RunKey> keys)
    {
        // The LIMIT keeps the planner from reading the whole sweep for each list of keys.
        await using var command = session.Command(
            $"""
            SELECT found.* FROM unnest($1, $2, $3) wanted(its_seed, its_instance, its_set), LATERAL (
                SELECT {RunReader.Cells} FROM runs
                WHERE sweep_id = {sweepId} AND seed = its_seed
                  AND sweep_instance_id = its_instance AND parameter_set_id = its_set
                LIMIT 1
            ) found
            """
        );
        command.Parameters.Add(new NpgsqlParameter { Value = keys.Select(key => key.Seed).ToArray() });
        command.Parameters.Add(new NpgsqlParameter { Value = keys.Select(key => key.SweepInstanceId).ToArray() });
        command.Parameters.Add(new NpgsqlParameter { Value = keys.Select(key => key.ParameterSetId).ToArray() });
        await using var row = await command.ExecuteReaderAsync(session.Cancellation);
        Dictionary<RunKey, RunRow> found = new(keys.Count);
        while (await row.ReadAsync(session.Cancellation))
        {
            var run = RunReader.Row(row);
            found[run.Key()] = run;
        }

        return found;
    }

    public override void Insert(IReadOnlyList<RunRow> runs)
    {
        if (runs.Count == 0)
        {
            return;
        }

        using var copy = connection.BeginBinaryImport($"COPY runs ({Columns}) FROM STDIN (FORMAT BINARY)");
        foreach (var run in runs)
        {
            copy.StartRow();
            copy.Write(run.SweepId, NpgsqlDbType.Integer);
            copy.Write(run.Seed, NpgsqlDbType.Bigint);
            copy.Write(run.SweepInstanceId, NpgsqlDbType.Integer);
            copy.Write(run.ParameterSetId, NpgsqlDbType.Integer);
            copy.Write(run.WorkerId, NpgsqlDbType.Integer);
            copy.Write(run.Status, NpgsqlDbType.Text);
            copy.Write(run.Objective, NpgsqlDbType.Bigint);
            copy.Write(run.LowerBound, NpgsqlDbType.Bigint);
            copy.Write(run.Iterations, NpgsqlDbType.Bigint);
            copy.Write(run.Seconds, NpgsqlDbType.Double);
            copy.Write(run.IterationsToBest, NpgsqlDbType.Bigint);
            copy.Write(run.SecondsToBest, NpgsqlDbType.Double);
            copy.Write(run.Improvements, NpgsqlDbType.Bytea);
            copy.Write(run.Error, NpgsqlDbType.Text);
            copy.Write(run.StopAt, NpgsqlDbType.Bigint);
        }

        copy.Complete();
    }
}
