using CstGrid.Support;
using static CstGrid.EndToEnd.Tests.Commands.OutsidePrograms;

namespace CstGrid.EndToEnd.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class OutsideSolverTests : IDisposable
{
    private readonly GridLab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task An_edited_program_runs_afresh_and_only_its_own_revision_replays_a_run()
    {
        _lab.Files.Variables["CSTGRID_SOLVERS"] = "solvers";
        Write(_lab, "mine", "echo tree 0 3 5");
        await _lab.Files.SucceedAsync("run", "mine.yaml");
        Write(_lab, "mine", "echo tree 0 3 5; echo iterations 4; echo tree 0 1 2");
        var second = await _lab.Files.SucceedAsync("run", "mine.yaml");

        Assert.Contains("edited solvers", second.Errors, StringComparison.Ordinal);
        Assert.Equal(["2 4", "2 4", "3 0", "3 0"], await Column("objective, iterations_to_best"));
        var revisions = await Column("solver_revision");
        Assert.Equal(2, revisions.Distinct().Count());

        var same = await _lab.Files.SucceedAsync(Replay(revisions[0]));
        Assert.Contains("improvement by improvement", same.Output, StringComparison.Ordinal);
        var refused = (await _lab.Files.RunAsync(Replay(revisions[^1]))).Expect(2);
        Assert.Contains($"but the folder has revision {revisions[0]}", refused.Errors, StringComparison.Ordinal);
        Assert.Empty(TemporaryFolders(_lab));

        Task<List<string>> Column(string names) =>
            _lab.RowsAsync($"SELECT {names} FROM run_results ORDER BY objective");

        static string[] Replay(string revision) => ["replay", "mine", "--solver", $"mine@{revision}", "--seed", "1"];
    }

    [Fact]
    public async Task Nothing_outlives_an_interrupted_or_a_killed_solve()
    {
        Write(_lab, "hanging", Hanging);
        string[] solve = ["solve", "k4.txt", "--solver", "hanging", "--solvers", "solvers", "--full-budget", "--json"];

        var interrupted = _lab.Files.Start("cstgrid", solve);
        var processes = await HangingProcessesAsync(_lab);
        interrupted.Signal("TERM");
        var outcome = (await interrupted.FinishAsync()).Expect(130);
        Assert.Equal(2, outcome.Json.GetProperty("objective").GetInt32());
        Assert.True(AreGone(processes));
        Assert.Empty(TemporaryFolders(_lab));

        var killed = _lab.Files.Start("cstgrid", solve);
        processes = await HangingProcessesAsync(_lab);
        killed.Signal("KILL");
        await _lab.UntilAsync(() => AreGone(processes) && TemporaryFolders(_lab).Length == 0);
    }

    [Fact]
    public void The_manual_shows_the_example_as_it_is()
    {
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "outside-solvers.md"));
        var folder = Path.Combine(Repository.Root, "examples", "outside", "solvers");
        Assert.Contains(File.ReadAllText(Path.Combine(folder, "anneal.yaml")), manual, StringComparison.Ordinal);
    }
}
