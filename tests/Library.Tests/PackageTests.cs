using System.Diagnostics;
using System.Reflection;
using CstGrid.Support;

namespace CstGrid.Library.Tests;

public sealed class PackageTests : IDisposable
{
    private readonly string _scratch = Directory.CreateTempSubdirectory("cstgrid-package-").FullName;

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_example_builds_and_runs_outside_the_checkout_against_the_packages()
    {
        var feed = Path.Combine(_scratch, "feed");
        await PackAsync("Core", feed);
        await PackAsync("Formats", feed);
        foreach (var path in Directory.GetFiles(Path.Combine(Repository.Root, "examples", "library")))
        {
            File.Copy(path, Path.Combine(_scratch, Path.GetFileName(path)));
        }

        // The user's cache supplies the other packages, and is kept free of this build of ours.
        var cache = await DotnetAsync("nuget", "locals", "global-packages", "--list");
        var cacheFolder = cache.Output.Split(": ", 2)[1].Trim();
        await DotnetAsync("restore", "--source", feed, "--source", cacheFolder, "--packages", "packages");
        await File.WriteAllTextAsync(Path.Combine(_scratch, "k4.csv"), "a,b\na,c\na,d\nb,c\nb,d\nc,d\n");
        var outcome = await DotnetAsync("run", "--no-restore", "--disable-build-servers", "--", "k4.csv");

        var lines = outcome.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal("# delta 2, lower bound 2", lines[0]);
        Assert.Equal(3, lines.Count(line => !line.StartsWith('#')));
    }

    [Fact]
    public void The_manual_shows_the_example_as_it_is()
    {
        var example = File.ReadAllText(Path.Combine(Repository.Root, "examples", "library", "Program.cs"));
        Assert.Contains(example, File.ReadAllText(Path.Combine(Repository.Root, "docs", "library.md")));
    }

    public void Dispose() => Directory.Delete(_scratch, recursive: true);

    // Packs what was built for the tests, since other tests are running from those output folders.
    private Task<Outcome> PackAsync(string project, string feed) =>
        DotnetAsync(
            "pack",
            Path.Combine(Repository.Root, "src", project),
            "--output",
            feed,
            "--configuration",
            typeof(PackageTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration,
            "--no-build",
            "--disable-build-servers"
        );

    private async Task<Outcome> DotnetAsync(params string[] arguments)
    {
        using var dotnet = new RunningProgram(
            new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = _scratch }
        );
        return (await dotnet.FinishAsync()).Expect(0);
    }
}
