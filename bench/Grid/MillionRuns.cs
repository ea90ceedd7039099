using System.Diagnostics;
using CstGrid.Support;

namespace CstGrid.Bench.Grid;

/// <summary>
/// The commands on a sweep of trivial runs, at a hundred thousand and at a million, each in an empty database.
/// </summary>
internal static class MillionRuns
{
    private const string Instances = "vertices: 10, copies: 100";

    public static async Task MeasureAsync(LocalServices services)
    {
        List<(string Name, string Value)[]> columns = [];
        foreach (var servers in new[] { null, services })
        {
            columns.Add(await MeasureAsync(servers, runs: 100_000));
            columns.Add(await MeasureAsync(servers, runs: 1_000_000));
        }

        Console.WriteLine("| | SQLite, 100,000 | SQLite, 1,000,000 | PostgreSQL, 100,000 | PostgreSQL, 1,000,000 |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        foreach (var (row, (name, _)) in columns[0].Index())
        {
            Console.WriteLine($"| {name} | {string.Join(" | ", columns.Select(column => column[row].Value))} |");
        }
    }

    private static async Task<(string, string)[]> MeasureAsync(LocalServices servers, int runs)
    {
        CommandCost submitted;
        CommandCost submittedLong;
        using (var idle = await Rig.CreateAsync(servers))
        {
            idle.Plan("trivial", Instances, "random", runs / 100);
            idle.Plan("long", Instances, "tabu, time-limit: 1m", runs / 100);
            submitted = await idle.TimeAsync("submit", "trivial.yaml");
            submittedLong = await idle.TimeAsync("submit", "long.yaml");
        }

        using var rig = await Rig.CreateAsync(servers);
        var startUp = await rig.TimeAsync("status");
        await rig.StartWorkersAsync(servers is null ? 0 : 2);
        rig.Plan("s", Instances, "random", runs / 100);
        var run = rig.TimeAsync("run", "s.yaml");
        var microsecondsPerRun = await MarginalCostAsync(rig, runs, run);
        var runCost = await run;
        var stored = await rig.NumberAsync($"SELECT count(*) FROM run_results WHERE sweep = 's' AND status = 'done'");
        return
        [
            ("`submit`, trivial runs", Show(submitted)),
            ("`submit`, one-minute runs", Show(submittedLong)),
            ("`run`, start-up and summary included", $"{stored / runCost.Seconds:#,0} runs/s"),
            ("Each of the last 70,000 runs", $"{microsecondsPerRun:F1} µs"),
            ("Start-up (`status` with no sweep)", Show(startUp)),
            ("`status`", Show(await rig.TimeAsync("status", "s"))),
            ("`summary`", Show(await rig.TimeAsync("summary", "s"))),
            ("`results` as CSV", Show(await rig.TimeAsync("results", "s", "--format", "csv", "--output", "s.csv"))),
            (
                "`results` as Parquet",
                Show(await rig.TimeAsync("results", "s", "--format", "parquet", "--output", "s.parquet"))
            ),
            ("`report`", Show(await rig.TimeAsync("report", "s", "--output", "s.html"))),
        ];
    }

    private static async Task<double> MarginalCostAsync(Rig rig, int runs, Task running)
    {
        var timedRuns = Math.Min(70_000, runs);

        // Nothing is pending until the sweep is stored.
        var pending = await rig.PendingAsync();
        while ((pending == 0 || pending > timedRuns) && !running.IsCompleted)
        {
            await Task.Delay(20);
            pending = await rig.PendingAsync();
        }

        var clock = Stopwatch.StartNew();
        while (await rig.PendingAsync() > 0 && !running.IsCompleted)
        {
            await Task.Delay(20);
        }

        return clock.Elapsed.TotalMicroseconds / pending;
    }

    private static string Show(CommandCost cost) => $"{cost.Seconds:F1} s, {cost.Megabytes} MB";
}
