using System.Diagnostics;
using System.Globalization;
using CstGrid.Analysis.Tables;
using CstGrid.Support;
using Microsoft.Data.Sqlite;

namespace CstGrid.Bench.Grid;

/// <summary>What whole commands take beyond solving. The builds take turns, and each has its own databases.</summary>
internal static class Overhead
{
    private const string BaselineVariable = "CSTGRID_BASELINE_PROGRAMS";
    private const string SeedsVariable = "CSTGRID_BENCH_SEEDS";
    private const int Workers = 2;
    private const int Rounds = 5;
    private const string Totals = """
        SELECT count(*), sum(seconds) FROM runs WHERE sweep_id = (SELECT id FROM sweeps WHERE name = 'large')
        """;

    private static readonly string Paper = Path.GetFullPath("examples/paper.yaml");

    public static async Task MeasureAsync(LocalServices services)
    {
        var today = Environment.GetEnvironmentVariable("CSTGRID_TEST_PROGRAMS") ?? AppContext.BaseDirectory;
        var baseline = Environment.GetEnvironmentVariable(BaselineVariable);
        string[] builds = baseline is null ? [today] : [Path.GetFullPath(baseline), today];
        var seeds = int.Parse(
            Environment.GetEnvironmentVariable(SeedsVariable) ?? "2000",
            CultureInfo.InvariantCulture
        );
        Console.WriteLine(baseline is null ? "| | Today |\n|---|--:|" : "| | Baseline | Today |\n|---|--:|--:|");

        await MeasureStartsAsync(builds);
        await PrintSharesAsync("embedded", builds, files => RunEmbeddedAsync(files, seeds));
        await PrintSharesAsync("two worker processes", builds, files => RunDistributedAsync(files, services, seeds));
    }

    private static async Task MeasureStartsAsync(string[] builds)
    {
        var spaces = Array.ConvertAll(builds, NewWorkspace);
        var rounds = Array.ConvertAll(builds, _ => new List<Starts>());
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (build, files) in spaces.Index())
            {
                rounds[build].Add(await StartEachAsync(files));
            }
        }

        Array.ForEach(spaces, files => files.Dispose());
        PrintRow("`--version`", rounds.Select(all => Readable.Duration(Median(all, starts => starts.Version))));
        PrintMultiples("`run examples/paper.yaml`", starts => starts.Run);
        PrintMultiples("`status`", starts => starts.Status);
        PrintMultiples("The first `run`, without a profile", starts => starts.FirstRun);
        PrintMultiples("The first `status`", starts => starts.FirstStatus);

        void PrintMultiples(string label, Func<Starts, double> seconds) =>
            PrintRow(
                label,
                rounds.Select(all => Multiple(Median(all, seconds), Median(all, starts => starts.Version)))
            );

        static string Multiple(double seconds, double version) =>
            $"{Readable.Duration(seconds)}, {seconds / version:F1} ×";
    }

    private static async Task<Starts> StartEachAsync(Workspace files)
    {
        var round = Guid.NewGuid();
        files.Variables["CSTGRID_CACHE"] = files.PathOf($"cache-{round}");
        var firstRun = await TimeAsync(files, "run", Paper, "--db", $"first-{round}.db");
        var firstStatus = await TimeAsync(files, "status", "--db", $"first-{round}.db");
        var version = await TimeAsync(files, "--version");
        var run = await TimeAsync(files, "run", Paper, "--db", $"second-{round}.db");
        var status = await TimeAsync(files, "status", "--db", $"second-{round}.db");
        return new Starts(version, run, status, firstRun, firstStatus);
    }

    private static async Task PrintSharesAsync(string mode, string[] builds, Func<Workspace, Task<WholeRun>> run)
    {
        List<WholeRun> results = [];
        foreach (var build in builds)
        {
            using var files = NewWorkspace(build);
            results.Add(await run(files));
        }

        PrintRow($"Share spent solving, {results[0].Runs:#,0} runs, {mode}", results.Select(Share));
        PrintRow("Its wall time and mean run", results.Select(Times));

        static string Share(WholeRun whole) => $"{100 * whole.SolvingSeconds / (Workers * whole.WallSeconds):F1}%";

        static string Times(WholeRun whole) =>
            $"{Readable.Duration(whole.WallSeconds)}, {Readable.Duration(whole.SolvingSeconds / whole.Runs)}";
    }

    private static async Task<WholeRun> RunEmbeddedAsync(Workspace files, int seeds)
    {
        await files.SucceedAsync("run", Paper, "--db", "warm-up.db");
        var wall = await TimeAsync(files, "run", WriteSweep(files, "large", seeds), "--workers", $"{Workers}");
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
            await files.SucceedAsync("run", WriteSweep(files, $"warm-up-{round}", seeds: 20));
        }

        var wall = await TimeAsync(files, "run", WriteSweep(files, "large", seeds));
        await using var server = LocalServices.Connect(files.Variables["CSTGRID_DB"]);
        await using var totals = await server.CreateCommand(Totals).ExecuteReaderAsync();
        await totals.ReadAsync();
        return new WholeRun(wall, totals.GetInt64(0), totals.GetDouble(1));

        static bool HasRunATask(RunningProgram worker) =>
            worker.Errors.Contains("task_ended", StringComparison.Ordinal);
    }

    /// <summary>The paper's experiment with more seeds.</summary>
    private static string WriteSweep(Workspace files, string name, int seeds)
    {
        var text = File.ReadAllText(Paper)
            .Replace("name: paper", $"name: {name}", StringComparison.Ordinal)
            .Replace("seeds: [1]", $"seeds: {{from: 1, to: {seeds}}}", StringComparison.Ordinal);
        return files.Write($"{name}.yaml", text);
    }

    private static Workspace NewWorkspace(string programs) => new() { Programs = programs, IsTimed = true };

    private static async Task<double> TimeAsync(Workspace files, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        await files.SucceedAsync(arguments);
        return clock.Elapsed.TotalSeconds;
    }

    private static double Median(List<Starts> rounds, Func<Starts, double> seconds) =>
        rounds.Select(seconds).Order().ElementAt(rounds.Count / 2);

    private static void PrintRow(string label, IEnumerable<string> cells) =>
        Console.WriteLine($"| {label} | {string.Join(" | ", cells)} |");

    /// <summary>In seconds.</summary>
    private sealed record Starts(double Version, double Run, double Status, double FirstRun, double FirstStatus);

    private sealed record WholeRun(double WallSeconds, long Runs, double SolvingSeconds);
}
