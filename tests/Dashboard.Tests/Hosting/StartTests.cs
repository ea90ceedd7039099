using System.Diagnostics;
using System.Runtime.InteropServices;
using CstGrid.Core;
using CstGrid.Dashboard.Hosting;
using CstGrid.Support;

namespace CstGrid.Dashboard.Tests.Hosting;

public sealed class StartTests
{
    [Fact]
    public async Task A_port_that_is_taken_is_named_with_the_remedy()
    {
        await using var lab = new DashboardLab();
        await lab.Grid.DatabaseAsync();
        await lab.StartAsync();
        var second = new DashboardSettings { Database = $"{lab.Grid.Address}", Port = lab.Client.BaseAddress.Port };

        var refusal = await Assert.ThrowsAsync<InputException>(() => DashboardServer.StartAsync(second, lab.Clock));

        Assert.Matches($"cannot listen on 127.0.0.1:{second.Port}: .*--port", refusal.Message);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task With_the_plain_runtime_both_programs_start_and_serve_says_what_it_lacks()
    {
        using var plain = new Workspace();
        var runtime = RuntimeEnvironment.GetRuntimeDirectory();
        var installed = Path.GetFullPath(Path.Combine(runtime, "..", "..", ".."));
        string[] files =
        [
            Path.Combine(installed, "dotnet"),
            .. Directory.GetFiles(Path.Combine(installed, "host"), "*", SearchOption.AllDirectories),
            .. Directory.GetFiles(runtime),
        ];
        foreach (var file in files)
        {
            var copy = plain.PathOf(Path.GetRelativePath(installed, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        Assert.Contains("--exit-when-idle", (await RunAsync("cstgrid-worker", "--help")).Expect(0).Output);
        Assert.StartsWith(
            "error: serve needs the ASP.NET Core 10 runtime",
            (await RunAsync("cstgrid", "serve")).Expect(1).Errors
        );

        async Task<Outcome> RunAsync(string name, string argument)
        {
            using var program = new RunningProgram(
                new ProcessStartInfo(plain.PathOf("dotnet"), [ServeProcess.PathOf(name), argument])
            );
            return await program.FinishAsync();
        }
    }
}
