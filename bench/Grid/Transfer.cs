using CstGrid.Support;

namespace CstGrid.Bench.Grid;

/// <summary>Export and import of a hundred thousand runs and of a million, on both databases.</summary>
internal static class Transfer
{
    private const int Instances = 100;
    private const int RealSeeds = 100;

    public static async Task MeasureAsync(LocalServices services)
    {
        Console.WriteLine("| Database | Runs | `import` | `import` again | `export` |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        using var origin = await Rig.CreateAsync(services: null);
        origin.Plan("s", $"vertices: 40, copies: {Instances}", "tabu, iterations: 20", RealSeeds);
        await origin.TimeAsync("run", "s.yaml");
        foreach (var runs in new[] { 100_000, 1_000_000 })
        {
            await MultiplyAsync(origin);
            var file = origin.Files.PathOf($"{runs}.db");
            await origin.TimeAsync("export", "s", "--output", file);
            await MeasureAsync("SQLite", servers: null, file, runs);
            await MeasureAsync("PostgreSQL", services, file, runs);
        }
    }

    // Nine copies of every run under further seeds, which is much quicker than solving.
    private static async Task MultiplyAsync(Rig rig)
    {
        var seeds = await rig.NumberAsync($"SELECT max(seed) FROM runs");
        await rig.NumberAsync(
            $"""
            INSERT INTO runs (sweep_id, seed, sweep_instance_id, parameter_set_id, worker_id, status, objective,
                              lower_bound, iterations, seconds, iterations_to_best, seconds_to_best, improvements)
            SELECT sweep_id, seed + {seeds} * copy.value, sweep_instance_id, parameter_set_id, worker_id, status,
                   objective, lower_bound, iterations, seconds, iterations_to_best, seconds_to_best, improvements
            FROM json_each('[1, 2, 3, 4, 5, 6, 7, 8, 9]') copy CROSS JOIN runs
            """
        );
        await rig.NumberAsync($"UPDATE sweeps SET total_runs = 10 * total_runs");
    }

    private static async Task MeasureAsync(string database, LocalServices servers, string file, int runs)
    {
        using var rig = await Rig.CreateAsync(servers);
        var import = await rig.TimeAsync("import", file);
        var again = await rig.TimeAsync("import", file);
        var export = await rig.TimeAsync("export", "s", "--output", "s.db");
        var stored = await rig.NumberAsync($"SELECT count(*) FROM runs");
        if (stored != runs)
        {
            throw new InvalidOperationException($"{stored} of {runs} runs arrived.");
        }

        Console.WriteLine($"| {database} | {runs:#,0} | {Show(import)} | {Show(again)} | {Show(export)} |");
    }

    private static string Show(CommandCost cost) => $"{cost.Seconds:F1} s, {cost.CpuSeconds:F1} s, {cost.Megabytes} MB";
}
