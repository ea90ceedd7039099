using System.Diagnostics;
using CstGrid.Support;

namespace CstGrid.Bench.Grid;

/// <summary>Today's programs and perhaps another build's, each a column of a table.</summary>
internal static class Builds
{
    private static readonly string Today = Environment.GetEnvironmentVariable("CSTGRID_TEST_PROGRAMS")
        ?? AppContext.BaseDirectory;
    private static readonly string Baseline = Environment.GetEnvironmentVariable("CSTGRID_BASELINE_PROGRAMS");

    public static string[] Folders { get; } = Baseline is null ? [Today] : [Path.GetFullPath(Baseline), Today];

    public static string Paper { get; } = Path.GetFullPath("examples/paper.yaml");

    public static Workspace NewWorkspace(string programs) => new() { Programs = programs, IsTimed = true };

    /// <returns>The seconds that a whole command took.</returns>
    public static async Task<double> TimeAsync(this Workspace files, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        await files.SucceedAsync(arguments);
        return clock.Elapsed.TotalSeconds;
    }

    public static void PrintHead() =>
        Console.WriteLine(Baseline is null ? "| | Today |\n|---|--:|" : "| | Baseline | Today |\n|---|--:|--:|");

    public static void PrintRow(string label, IEnumerable<string> cells) =>
        Console.WriteLine($"| {label} | {string.Join(" | ", cells)} |");
}
