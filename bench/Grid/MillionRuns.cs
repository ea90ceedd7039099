using System.Globalization;
using CstGrid.Support;
using Microsoft.Data.Sqlite;

namespace CstGrid.Bench.Grid;

/// <summary>The commands that analyse ten million runs. A baseline stores them, and today's build reads the same.</summary>
internal static class MillionRuns
{
    public const string Trivial = """
        instances: [{generate: hard, vertices: 10, copies: 100}]
        solvers: [{solver: random}]
        seeds: {from: 1, to: 1000}
        """;

    // So few graphs that the comparison ranks every pair of instance and seed.
    public const string Tabu = """
        instances: [{generate: hard, vertices: [20, 30]}]
        solvers: [{solver: tabu, iterations: 20, add-tenure: [3, 10], remove-tenure: [0, 2]}]
        seeds: {from: 1, to: 12500}
        """;

    public const int RealRuns = 100_000;

    /// <param name="services">Null for SQLite.</param>
    public static async Task MeasureAsync(LocalServices services, string sweep)
    {
        var runs = long.Parse(
            Environment.GetEnvironmentVariable("CSTGRID_BENCH_RUNS") ?? "10000000",
            CultureInfo.InvariantCulture
        );
        using var today = Builds.NewWorkspace(Builds.Folders[^1]);
        using var baseline = Builds.Folders is [var other, _] ? Builds.NewWorkspace(other) : null;
        var address = services?.NewDatabase() ?? today.PathOf("cstgrid.db");
        var first = baseline ?? today;
        first.Variables["CSTGRID_DB"] = address;
        today.Variables["CSTGRID_DB"] = address;
        await first.SucceedAsync("run", first.Write("s.yaml", sweep));
        await MultiplyAsync(services, address, copies: runs / RealRuns);

        Console.WriteLine($"| {runs:#,0} runs | `summary` | `report` | `resume`, with the closing table |");
        Console.WriteLine("|---|--:|--:|--:|");
        if (baseline is not null)
        {
            Console.WriteLine($"| Baseline | {await AnalyseAsync(baseline)} | |");
        }

        // This upgrades the baseline's database.
        await today.SucceedAsync("status");
        Console.WriteLine($"| Today | {await AnalyseAsync(today)} | {await TimeAsync(today, "resume", "s")} |");
    }

    private static async Task<string> AnalyseAsync(Workspace files) =>
        $"{await TimeAsync(files, "summary", "s")} | {await TimeAsync(files, "report", "s", "--output", "s.html")}";

    private static async Task<string> TimeAsync(Workspace files, params string[] arguments)
    {
        var cost = await Rig.TimeAsync(files, arguments);
        return $"{cost.Seconds:F1} s, {cost.Megabytes} MB";
    }

    // Copies under further seeds are much quicker than solving. Each is some nanoseconds slower, so that times differ.
    public static async Task MultiplyAsync(LocalServices services, string address, long copies)
    {
        var sql = $"""
            CREATE TEMPORARY TABLE solved AS SELECT * FROM runs;
            WITH RECURSIVE copies(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n + 1 < {copies})
            INSERT INTO runs (sweep_id, seed, sweep_instance_id, parameter_set_id, worker_id, status, objective,
                              lower_bound, iterations, seconds, iterations_to_best, seconds_to_best, improvements)
            SELECT sweep_id, seed + n * (SELECT max(seed) FROM solved), sweep_instance_id, parameter_set_id, worker_id,
                   status, objective, lower_bound, iterations, (round(seconds * 1e9) + n) / 1e9, iterations_to_best,
                   (round(seconds_to_best * 1e9) + n) / 1e9, improvements
            FROM copies CROSS JOIN solved WHERE n < {copies} {(services is null ? "" : "ORDER BY n")};
            UPDATE sweeps SET total_runs = {copies} * total_runs
            """;
        if (services is null)
        {
            await using var file = new SqliteConnection($"Data Source={address};Pooling=false");
            await file.OpenAsync();

            // A journal would double the time and the disk space.
            var unjournaled = $"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {sql}; PRAGMA journal_mode = WAL";
            await new SqliteCommand(unjournaled, file).ExecuteNonQueryAsync();
            return;
        }

        // The server would vacuum by itself before long, and must not do so during a measurement.
        await using var server = LocalServices.Connect(address);
        foreach (var statement in new[] { sql, "VACUUM ANALYZE runs" })
        {
            await using var command = server.CreateCommand(statement);
            command.CommandTimeout = 0;
            await command.ExecuteNonQueryAsync();
        }
    }
}
