using Npgsql;

namespace CstGrid.Bench.Soak;

internal readonly record struct RunKey(string Instance, string Parameters, long Seed);

internal readonly record struct RunValues(double? Objective, long? Iterations, long? IterationsToBest);

/// <param name="Error">Null unless it failed.</param>
internal readonly record struct StoredRun(string Sweep, RunKey Key, RunValues Values, string Error);

/// <summary>Reads the view run_results.</summary>
internal static class Results
{
    public static async Task<List<StoredRun>> ReadAsync(NpgsqlDataSource source)
    {
        await using var query = source.CreateCommand(
            """
            SELECT sweep, instance, parameters::text, seed, objective::float8, iterations, iterations_to_best, status, error
            FROM run_results
            """
        );
        query.CommandTimeout = 0;
        await using var row = await query.ExecuteReaderAsync();
        var runs = new List<StoredRun>();
        while (await row.ReadAsync())
        {
            var key = new RunKey(string.Intern(row.GetString(1)), string.Intern(row.GetString(2)), row.GetInt64(3));
            var values = new RunValues(
                row.GetFieldValue<double?>(4),
                row.GetFieldValue<long?>(5),
                row.GetFieldValue<long?>(6)
            );
            var error = row.GetString(7) == "done" ? null : row.GetString(8);
            runs.Add(new StoredRun(string.Intern(row.GetString(0)), key, values, error));
        }

        return runs;
    }

    /// <param name="sweep">Null for all.</param>
    public static async Task<long> CountAsync(DatabaseServer database, Sweep sweep = null)
    {
        await using var source = database.Connect();
        var filter = sweep is null ? "" : $"WHERE sweep = '{sweep.Name}'";
        await using var query = source.CreateCommand($"SELECT count(*) FROM run_results {filter}");
        query.CommandTimeout = 0;
        return (long)await query.ExecuteScalarAsync();
    }
}
