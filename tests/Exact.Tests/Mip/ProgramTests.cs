using System.Diagnostics;
using System.Globalization;
using System.Runtime.Loader;
using CstGrid.Core.Solving;
using CstGrid.Support;

namespace CstGrid.Exact.Tests.Mip;

/// <summary>What the native solvers do to the real program's output and processes.</summary>
public sealed class ProgramTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void Listing_the_solvers_loads_nothing_of_OR_Tools()
    {
        var recorder = new RecordingContext();
        var listed =
            (IReadOnlyList<ISolver>)
                recorder
                    .LoadFromAssemblyPath(typeof(ExactSolvers).Assembly.Location)
                    .GetType(typeof(ExactSolvers).FullName)
                    .GetProperty(nameof(ExactSolvers.All))
                    .GetValue(null);
        Assert.All(listed, solver => Assert.Equal(2, solver.Parameters.Count));
        Assert.Contains("CstGrid.Core", recorder.Asked);
        Assert.DoesNotContain("Google.OrTools", recorder.Asked);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Solves_on_several_threads_print_nothing_but_the_summary()
    {
        // The second graph keeps exact busy until CP-SAT has had a turn.
        _workspace.Write(
            "sweep.yaml",
            """
            name: quiet
            instances:
              - {generate: hard, vertices: 8, copies: 3}
              - {generate: regular, vertices: 60, degree: 6}
            solvers:
              - {solver: mip, time-limit: 1500ms}
              - {solver: exact, time-limit: 1500ms}
            seeds: [1]
            """
        );
        var run = await _workspace.SucceedAsync("run", "sweep.yaml", "--workers", "3");
        var summary = await _workspace.SucceedAsync("summary", "quiet");
        Assert.Equal(summary.Output.Split('\n')[..4], run.Output.Split('\n')[..4]);
        Assert.DoesNotMatch("HiGHS|CP-SAT|absl", run.Output + run.Errors);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    [Trait("Category", "Slow")]
    public async Task When_the_program_is_signalled_its_HiGHS_process_ends_too(string signal)
    {
        var (program, highs) = await StartLongSolveAsync();
        program.Signal(signal);
        await program.FinishAsync();
        await UntilAsync(() => !IsRunning(highs));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task When_the_HiGHS_process_is_killed_the_run_fails_and_says_so()
    {
        var (program, highs) = await StartLongSolveAsync();
        using var process = Process.GetProcessById(highs);
        process.Kill();
        Assert.Contains("the HiGHS process ended with exit code 137", (await program.FinishAsync()).Expect(1).Errors);
    }

    // The root LP of this graph is long, and HiGHS looks for no interrupt inside it.
    private async Task<(RunningProgram Program, int Highs)> StartLongSolveAsync()
    {
        await _workspace.SucceedAsync(
            "generate",
            "regular",
            "--set",
            "vertices=150",
            "--set",
            "degree=6",
            "--output",
            "graph.col"
        );
        var program = _workspace.Start("cstgrid", "solve", "graph.col", "--solver", "mip", "--time-limit", "1d");
        var highs = 0;
        await UntilAsync(() =>
        {
            highs = Children(program.Id).FirstOrDefault(HoldsModel);
            return highs > 0;
        });
        return (program, highs);
    }

    // Only a process with the model grows this large.
    private static bool HoldsModel(int id) =>
        Ps("-o", "rss=", "-p", $"{id}") is [var kilobytes]
        && int.Parse(kilobytes, CultureInfo.InvariantCulture) > 150_000;

    private static IEnumerable<int> Children(int parent) =>
        Ps("-A", "-o", "ppid=", "-o", "pid=")
            .Chunk(2)
            .Where(pair => pair[0] == $"{parent}")
            .Select(pair => int.Parse(pair[1], CultureInfo.InvariantCulture));

    private static bool IsRunning(int id) => Ps("-o", "stat=", "-p", $"{id}") is [var state] && !state.StartsWith('Z');

    private static string[] Ps(params string[] arguments)
    {
        using var ps = Process.Start(new ProcessStartInfo("ps", arguments) { RedirectStandardOutput = true });
        return ps.StandardOutput.ReadToEnd().Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }

    private static async Task UntilAsync(Func<bool> condition)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!condition())
        {
            await Task.Delay(200, timeout.Token);
        }
    }

    private sealed class RecordingContext : AssemblyLoadContext
    {
        public List<string> Asked { get; } = [];

        protected override System.Reflection.Assembly Load(System.Reflection.AssemblyName assemblyName)
        {
            Asked.Add(assemblyName.Name);
            return null;
        }
    }
}
