using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using CstGrid.FaultyHost;
using Xunit;

namespace CstGrid.Support;

/// <summary>A scratch folder in which a test runs the real programs. Disposing it ends those still running.</summary>
public sealed class Workspace : IDisposable
{
    private readonly List<RunningProgram> _started = [];

    /// <summary>Their folder. The test script precompiles them, since most of a test's time goes on starts.</summary>
    public string Programs { get; init; } =
        Environment.GetEnvironmentVariable("CSTGRID_TEST_PROGRAMS") ?? AppContext.BaseDirectory;

    /// <summary>True for benchmarks: the programs then compile their code as the installed ones do.</summary>
    public bool IsTimed { get; init; }

    public string Folder { get; } = Directory.CreateTempSubdirectory("cstgrid-test-").FullName;

    /// <summary>Set for every program started here. Nothing named CSTGRID_ or OTEL_ is inherited.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return name;
    }

    /// <summary>Runs <c>cstgrid</c> to its end.</summary>
    public Task<Outcome> RunAsync(params string[] arguments) => Start("cstgrid", arguments).FinishAsync();

    /// <summary>Runs <c>cstgrid</c> and fails the test unless it exits with 0.</summary>
    public async Task<Outcome> SucceedAsync(params string[] arguments) => (await RunAsync(arguments)).Expect(0);

    /// <summary>Runs commands of <c>cstgrid</c> one after another, in one process.</summary>
    public async Task<Outcome[]> RunAllAsync(IEnumerable<string[]> commands)
    {
        var batch = await Start("CstGrid.FaultyHost", "batch", JsonSerializer.Serialize(commands)).FinishAsync();
        var outputs = batch.Expect(0).Output.Split(Batch.Separator)[..^1].Chunk(2);
        var errors = batch.Errors.Split(Batch.Separator);
        return
        [
            .. outputs.Zip(errors, (output, error) =>
                new Outcome(int.Parse(output[1], CultureInfo.InvariantCulture), output[0], error)
            ),
        ];
    }

    /// <summary>Like <see cref="RunAllAsync"/>, and fails the test unless each exits with 0.</summary>
    /// <param name="commands">Each with spaces between its arguments.</param>
    public async Task<Outcome[]> SucceedInAllAsync(params string[] commands)
    {
        var outcomes = await RunAllAsync(commands.Select(command => command.Split(' ')));
        Assert.Equal(commands.Length, outcomes.Length);
        return Array.ConvertAll(outcomes, outcome => outcome.Expect(0));
    }

    /// <param name="program">The name of an assembly.</param>
    public RunningProgram Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(Programs, program + ".dll"), .. arguments])
        {
            WorkingDirectory = Folder,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.Split('_')[0] is "CSTGRID" or "OTEL").ToArray())
        {
            start.Environment.Remove(name);
        }

        start.Environment["CSTGRID_CACHE"] = IsTimed ? PathOf("cache") : "off";
        if (!IsTimed)
        {
            // Start-up is quicker when only code that has run many times is optimised.
            start.Environment["DOTNET_TC_QuickJit"] = "1";
            start.Environment["DOTNET_TC_CallCountThreshold"] = "0x400";
        }

        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        var running = new RunningProgram(start);
        _started.Add(running);
        return running;
    }

    public void Dispose()
    {
        _started.ForEach(program => program.Dispose());
        Directory.Delete(Folder, recursive: true);
    }
}
