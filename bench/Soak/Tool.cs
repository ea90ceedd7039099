using System.Diagnostics;
using CstGrid.Support;

namespace CstGrid.Bench.Soak;

/// <summary>Runs the system's programs, which must succeed.</summary>
internal static class Tool
{
    /// <returns>Its standard output.</returns>
    public static async Task<string> RunAsync(string program, params string[] arguments)
    {
        using var running = new RunningProgram(new ProcessStartInfo(program, arguments) { WorkingDirectory = "/" });
        var outcome = await running.FinishAsync();
        return outcome.Expect(0).Output;
    }
}
