using System.Diagnostics;
using System.Xml.Linq;
using CstGrid.Coordinator.Tests.Commands.Analysis;
using CstGrid.Core;
using CstGrid.Planning.SweepFiles;
using CstGrid.Support;

namespace CstGrid.Coordinator.Tests.Commands;

[Collection(nameof(StoredSweeps))]
public sealed class PictureTests(StoredSweeps sweeps) : IDisposable
{
    private const string Towns = """
        graph [ node [ id 1 label "Kiel" lon 10.1 lat 54.3 ] node [ id 2 label "Ulm" lon 10 lat 48.4 ]
        node [ id 3 label "Bonn" lon 7.1 lat 50.7 ] node [ id 4 label "Gera" lon 12.1 lat 50.9 ]
        edge [ source 1 target 3 weight 5 ] edge [ source 1 target 4 weight 6 ] edge [ source 2 target 3 weight 4 ]
        edge [ source 2 target 4 weight 5 ] edge [ source 2 target 2 weight 1 ] ]
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Solve_draws_a_map_on_standard_output()
    {
        _folder.Write("towns.gml", Towns);

        var outcome = await _folder.SucceedAsync("solve", "towns.gml", "--labels", "--prove", "none", "--picture", "-");

        AssertIsMap(outcome.Output);
        Assert.Contains("towns.gml: Δ = 1", outcome.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("p.svg", "10,001 vertices")]
    [InlineData("missing/p.svg", "its folder does not exist")]
    public async Task Solve_refuses_before_solving_and_leaves_no_file(string path, string cause)
    {
        _folder.Write("g.col", "p edge 10001 3\ne 1 2\ne 2 3\ne 1 3\n");
        string[] endless = ["--solver", "tabu", "--full-budget", "--time-limit", "1h"];

        var outcome = await _folder.RunAsync(["solve", "g.col", .. endless, "--picture", path]);

        Assert.Contains(cause, outcome.Expect(2).Errors, StringComparison.Ordinal);
        Assert.Single(Directory.GetFileSystemEntries(_folder.Folder));
    }

    [Fact]
    public async Task A_signal_during_the_layout_keeps_the_answer_and_leaves_no_picture()
    {
        _folder.Write("g.txt", string.Concat(Enumerable.Range(2, 9999).Select(vertex => $"{vertex / 2} {vertex}\n")));
        using var makePipe = Process.Start("mkfifo", [_folder.PathOf("t.txt")]);
        await makePipe.WaitForExitAsync();
        var solve = _folder.Start("cstgrid", "solve", "g.txt", "--json", "--output", "t.txt", "--picture", "p.svg");

        // The tree is larger than a pipe, so the program cannot finish its layout before the signal is sent.
        var opening = Task.Run(() =>
            new FileStream(_folder.PathOf("t.txt"), FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
        );
        await using var tree = await opening.WaitAsync(TimeSpan.FromMinutes(2));
        await tree.ReadExactlyAsync(new byte[1]);
        solve.Signal("TERM");
        await tree.CopyToAsync(Stream.Null);

        var outcome = (await solve.FinishAsync()).Expect(130);
        Assert.Equal(9999, outcome.Json.GetProperty("tree").GetArrayLength());
        Assert.Equal(["g.txt", "t.txt"], Directory.GetFiles(_folder.Folder).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("sqlite")]
    public async Task A_stored_graph_gets_its_coordinates_when_it_is_submitted_again(string kind)
    {
        var store = sweeps[kind];
        _folder.Write("towns.gml", Towns);
        _folder.Write(
            "towns.yaml",
            """
            name: towns
            problem: regret
            prove: none
            instances: [{file: towns.gml, labels: true, uncertainty: 0.5}]
            solvers: [{solver: midpoint}]
            seeds: 1
            """
        );
        var plan = SweepFile.Load(_folder.PathOf("towns.yaml"), Plans.Solvers, _ => { }, default);
        var bare = plan with { Instances = [plan.Instances[0] with { Coordinates = null }] };
        await store.AddAsync(bare, Plans.Solve);
        var laidOut = await PictureAsync();
        await store.AddAsync(plan, (_, _, _) => throw new InvalidOperationException("a run was queued again"));
        File.Delete(_folder.PathOf("towns.gml"));

        var map = await PictureAsync();

        AssertIsMap(map);
        Assert.NotEqual(laidOut, map);
        Assert.Contains("Only in the adversary: 1", map, StringComparison.Ordinal);
        await store.AddAsync(bare, Plans.Solve);
        Assert.Equal(laidOut, await PictureAsync());

        async Task<string> PictureAsync()
        {
            await store.TextAsync("tree", "towns", "--picture", _folder.PathOf("p.svg"));
            return await File.ReadAllTextAsync(_folder.PathOf("p.svg"));
        }
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task A_stored_graph_gets_its_coordinates_on_PostgreSQL() =>
        A_stored_graph_gets_its_coordinates_when_it_is_submitted_again("postgres");

    [Theory]
    [InlineData("--picture p.png", "writes an .svg file")]
    [InlineData("--picture p.svg --output ./p.svg", "name the same file")]
    [InlineData("--picture - --output -", "only one of")]
    public async Task Tree_refuses_a_wrong_destination(string flags, string cause)
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            sweeps.Sqlite.InvokeAsync(["tree", "real", .. flags.Split(' ')])
        );

        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    private static void AssertIsMap(string svg)
    {
        var towns = XElement
            .Parse(svg)
            .Descendants()
            .Where(element => element.Name.LocalName == "circle" && element.HasElements)
            .ToArray();
        Assert.Equal(
            ["Kiel", "Gera", "Bonn", "Ulm"],
            towns.OrderBy(town => (double)town.Attribute("cy")).Select(town => town.Value)
        );
        Assert.Equal(
            ["Bonn", "Ulm", "Kiel", "Gera"],
            towns.OrderBy(town => (double)town.Attribute("cx")).Select(town => town.Value)
        );
    }
}
