using CstGrid.Support;
using static CstGrid.EndToEnd.Tests.Commands.OutsidePrograms;

namespace CstGrid.EndToEnd.Tests.Commands;

[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class OutsideGridTests(SharedServices services) : IClassFixture<SharedServices>, IDisposable
{
    private const string Results =
        "SELECT instance, solver, solver_revision, seed, status, objective, iterations, iterations_to_best "
        + "FROM run_results";

    private static readonly string Example = Path.Combine(Repository.Root, "examples", "outside");

    private readonly GridLab _lab = new(services);

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_example_gives_the_same_embedded_and_on_two_workers_of_which_one_has_the_programs()
    {
        var solvers = CopyExampleSolvers();
        var text = File.ReadAllText(Path.Combine(Example, "versus-tabu.yaml"));
        var oneSeed = text.Replace("to: 3", "to: 1", StringComparison.Ordinal);
        var sweep = _lab.Files.PathOf(_lab.Files.Write("s.yaml", oneSeed + "prove: none"));
        using var embedded = new GridLab();
        var with = _lab.StartPlainWorker("--solvers", solvers);
        var without = _lab.StartPlainWorker();

        await embedded.Files.SucceedAsync("run", sweep, "--solvers", solvers);
        await _lab.UntilLoggedAsync(with, "listening");
        await _lab.UntilLoggedAsync(without, "listening");
        await _lab.Files.SucceedAsync("run", sweep, "--solvers", solvers);

        var distributed = await _lab.RowsAsync(Results);
        Assert.Equal(24, distributed.Count(row => row.Contains(" done ", StringComparison.Ordinal)));
        Assert.Equal((await embedded.RowsAsync(Results)).Order(), distributed.Order());
        var workers = await _lab.RowsAsync("SELECT DISTINCT worker FROM run_results WHERE solver <> 'tabu'");
        Assert.Contains($"{with.Id}", Assert.Single(workers), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_worker_notices_new_files_and_leaves_nothing_when_cancelled_stopped_or_killed()
    {
        _lab.ShortenLeases();
        Write(_lab, "hanging", "exit 1");
        _lab.Files.Variables["CSTGRID_SOLVERS"] = "solvers";
        var stopped = _lab.StartPlainWorker();
        await _lab.UntilLoggedAsync(stopped, "listening");
        Write(_lab, "hanging", Hanging);

        await _lab.Files.SucceedAsync("submit", "hanging.yaml");
        var processes = await HangingProcessesAsync(_lab);
        await _lab.Files.SucceedAsync("cancel", "hanging");
        await _lab.UntilAsync(() => AreGone(processes));
        await _lab.UntilAsync(() => Directory.GetDirectories(TemporaryFolders(_lab).Single()).Length == 0);

        await _lab.Files.SucceedAsync("resume", "hanging");
        processes = await HangingProcessesAsync(_lab);
        stopped.Signal("TERM");
        (await stopped.FinishAsync()).Expect(0);
        await _lab.UntilAsync(() => AreGone(processes) && TemporaryFolders(_lab).Length == 0);

        var killed = _lab.StartPlainWorker();
        processes = await HangingProcessesAsync(_lab);
        killed.Signal("KILL");
        await _lab.UntilAsync(() => AreGone(processes) && TemporaryFolders(_lab).Length == 0);
        Assert.Empty(await _lab.RowsAsync(Results));
    }

    /// <summary>The C# program was built with these tests, and goes where its manifest expects it.</summary>
    private string CopyExampleSolvers()
    {
        var solvers = _lab.Files.PathOf("solvers");
        var built = Directory.CreateDirectory(Path.Combine(solvers, "restarts/bin/Release/net10.0")).FullName;
        foreach (var path in Directory.GetFiles(Path.Combine(Example, "solvers")))
        {
            File.Copy(path, Path.Combine(solvers, Path.GetFileName(path)));
        }

        foreach (var name in new[] { "restarts.dll", "restarts.runtimeconfig.json", "CstGrid.Core.dll" })
        {
            File.Copy(Path.Combine(AppContext.BaseDirectory, name), Path.Combine(built, name));
        }

        return solvers;
    }
}
