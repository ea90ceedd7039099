using System.Diagnostics;

namespace CstGrid.Dashboard.Tests.Hosting;

/// <summary>The real <c>cstgrid serve</c>, on a free port.</summary>
internal sealed class ServeProcess(string database, string token) : IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(3);

    private readonly Process _process = Process.Start(
        new ProcessStartInfo("dotnet", [PathOf("cstgrid"), "serve", "--port", "0", "--db", database])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["CSTGRID_TOKEN"] = token },
        }
    );

    public static string PathOf(string program) => Path.Combine(Programs.Folder, program + ".dll");

    public async Task<string> ReadUrlAsync()
    {
        var line = await _process.StandardOutput.ReadLineAsync().WaitAsync(LongestWait);
        Assert.Matches(@"^http://127\.0\.0\.1:\d+/$", line ?? await _process.StandardError.ReadToEndAsync());
        return line;
    }

    /// <summary>Kills cstgrid alone. Its pipes close only when the process that it started has ended too.</summary>
    /// <returns>All else that they wrote.</returns>
    public async Task<string> KillAsync()
    {
        _process.Kill();
        return await _process.StandardOutput.ReadToEndAsync().WaitAsync(LongestWait)
            + await _process.StandardError.ReadToEndAsync();
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }
}
