using System.Globalization;
using CstGrid.Analysis.Tables;
using CstGrid.Support;
using Microsoft.Data.Sqlite;

namespace CstGrid.Bench.Grid;

/// <summary>How much of a whole <c>cstgrid run</c> two workers spend solving. One build follows the other.</summary>
internal static class SolvingShare
{
    private const int Workers = 2;
    private const string Totals = """
        SELECT count(*), sum(seconds) FROM runs WHERE sweep_id = (SELECT id FROM sweeps WHERE name = 'large')
        """;

    public static async Task MeasureAsync(LocalServices services)
    {
        var asked = Environment.GetEnvironmentVariable("CSTGRID_BENCH_SEEDS");
        var seeds = asked is null ? 20_000 : int.Parse(asked, CultureInfo.InvariantCulture);
        Builds.PrintHead();
        await PrintSharesAsync("Embedded", files => RunEmbeddedAsync(files, seeds));
        await PrintSharesAsync("RabbitMQ and PostgreSQL", files => RunDistributedAsync(files, services, seeds));
    }

    private static async Task PrintSharesAsync(string mode, Func<Workspace, Task<WholeRun>> run)
    {
        List<WholeRun> results = [];
        foreach (var build in Builds.Folders)
        {
            using var files = Builds.NewWorkspace(build);
            results.Add(await run(files));
        }

        Builds.PrintRow($"{mode}, {results[0].Runs:#,0} runs", results.Select(Share));
        Builds.PrintRow("Its wall time and mean run", results.Select(Times));
        Builds.PrintRow("Its overhead per run", results.Select(Overhead));

        static string Share(WholeRun whole) => $"{100 * whole.SolvingSeconds / (Workers * whole.WallSeconds):F1}%";

        string Overhead(WholeRun whole, int build)
        {
            var microseconds = $"{1e6 * whole.OverheadPerRun:F0} µs";
            var ratio = whole.OverheadPerRun / results[0].OverheadPerRun;
            return build == 0 ? microseconds : $"{microseconds}, {100 * ratio:F0}% of the baseline's";
        }

        static string Times(WholeRun whole) =>
            $"{Readable.Duration(whole.WallSeconds)}, {Readable.Duration(whole.SolvingSeconds / whole.Runs)}";
    }

    private static async Task<WholeRun> RunEmbeddedAsync(Workspace files, int seeds)
    {
        await files.SucceedAsync("run", Builds.Paper, "--db", "warm-up.db");
        var wall = await files.TimeAsync("run", WriteSweep(files, "large", seeds), "--workers", $"{Workers}");
        await using var connection = new SqliteConnection($"Data Source={files.PathOf("cstgrid.db")};Pooling=false");
        await connection.OpenAsync();
        await using var totals = await new SqliteCommand(Totals, connection).ExecuteReaderAsync();
        await totals.ReadAsync();
        return new WholeRun(wall, totals.GetInt64(0), totals.GetDouble(1));
    }

    private static async Task<WholeRun> RunDistributedAsync(Workspace files, LocalServices services, int seeds)
    {
        files.Variables["CSTGRID_DB"] = services.NewDatabase();
        files.Variables["CSTGRID_BROKER"] = services.Broker();
        var workers = Enumerable.Range(0, Workers).Select(_ => files.Start("cstgrid-worker")).ToArray();
        for (var round = 0; !workers.All(HasRunATask); round++)
        {
            await files.SucceedAsync("run", WriteSweep(files, $"warm-up-{round}", seeds: 200));
        }

        var wall = await files.TimeAsync("run", WriteSweep(files, "large", seeds));
        await using var server = LocalServices.Connect(files.Variables["CSTGRID_DB"]);
        await using var totals = await server.CreateCommand(Totals).ExecuteReaderAsync();
        await totals.ReadAsync();
        return new WholeRun(wall, totals.GetInt64(0), totals.GetDouble(1));

        static bool HasRunATask(RunningProgram worker) =>
            worker.Errors.Contains("task_ended", StringComparison.Ordinal);
    }

    /// <summary>The paper's experiment on its group X alone, with more seeds.</summary>
    private static string WriteSweep(Workspace files, string name, int seeds) =>
        files.Write(
            $"{name}.yaml",
            $$"""
            name: {{name}}
            instances: [{generate: hard, vertices: 100, copies: 10}]
            solvers: [{solver: tabu, iterations: 1000, restart: 400, add-tenure: 10, remove-tenure: 0}]
            seeds: {from: 1, to: {{seeds}}}
            """
        );

    private sealed record WholeRun(double WallSeconds, long Runs, double SolvingSeconds)
    {
        /// <summary>Seconds of the workers' cores that went on anything but solving.</summary>
        public double OverheadPerRun => ((Workers * WallSeconds) - SolvingSeconds) / Runs;
    }
}
