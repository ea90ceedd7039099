using CstGrid.Planning.Plans;
using CstGrid.Support;

namespace CstGrid.Bench.Grid;

/// <summary>The commands that read a sweep of as many runs as a sweep may have, on SQLite.</summary>
internal static class LargestSweep
{
    // So few graphs that the comparison ranks every pair of instance and seed, which takes the most memory.
    private const string Sweep = """
        instances: [{generate: hard, vertices: [20, 30], copies: 2}, {generate: hard, vertices: 40}]
        solvers: [{solver: tabu, iterations: 20, add-tenure: [3, 10], remove-tenure: [0, 2]}]
        seeds: {from: 1, to: 5000}
        """;

    private const string HeapLimit = "DOTNET_GCHeapHardLimit";
    private const int Refused = 2;

    private static readonly string KeptFile = Environment.GetEnvironmentVariable("CSTGRID_BENCH_DB");

    /// <summary>Only makes the database that CSTGRID_BENCH_DB names.</summary>
    public static async Task StoreAsync()
    {
        using var files = Builds.NewWorkspace(Builds.Folders[^1]);
        await StoreAsync(files, KeptFile ?? throw new ArgumentException("CSTGRID_BENCH_DB names no file."));
    }

    public static async Task MeasureAsync()
    {
        using var files = Builds.NewWorkspace(Builds.Folders[^1]);
        var megabytes = await StoreAsync(files, KeptFile ?? files.PathOf("cstgrid.db"));
        Console.WriteLine(
            $"| {SweepPlan.MaxRuns:#,0} runs in {megabytes:#,0} MB | Wall time | CPU time | Peak memory |"
        );
        Console.WriteLine("|---|--:|--:|--:|");
        await PrintAsync("`status`", ["status", "s"]);

        files.Variables[HeapLimit] = $"{200_000_000:X}";
        await PrintAsync("`summary` with a heap of 200 MB, refused", ["summary", "s"], Refused);
        await PrintAsync("`resume` with that heap, and its closing table", ["resume", "s"]);

        files.Variables.Remove(HeapLimit);
        await PrintAsync("`summary`", ["summary", "s"]);
        await PrintAsync("`compare`", ["compare", "s"]);
        await PrintAsync("`report`", ["report", "s", "--output", "s.html"]);

        async Task PrintAsync(string label, string[] arguments, int exitCode = 0)
        {
            var cost = await Rig.TimeAsync(files, arguments, exitCode);
            Builds.PrintRow(label, [$"{cost.Seconds:F1} s", $"{cost.CpuSeconds:F1} s", $"{cost.Megabytes:#,0} MB"]);
        }
    }

    /// <summary>Makes the database unless it is there, and points the programs to it.</summary>
    /// <returns>Its megabytes.</returns>
    private static async Task<long> StoreAsync(Workspace files, string path)
    {
        var database = Path.GetFullPath(path);
        files.Variables["CSTGRID_DB"] = database;
        if (!File.Exists(database))
        {
            await files.SucceedAsync("run", files.Write("s.yaml", Sweep));
            await MillionRuns.MultiplyAsync(services: null, database, SweepPlan.MaxRuns / MillionRuns.RealRuns);
        }

        return new FileInfo(database).Length / 1_000_000;
    }
}
