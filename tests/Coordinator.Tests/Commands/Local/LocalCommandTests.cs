using System.Text.Json;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Formats;
using CstGrid.Formats.Loading;
using CstGrid.Support;

namespace CstGrid.Coordinator.Tests.Commands.Local;

public sealed class LocalCommandTests : IDisposable
{
    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Info_counts_what_was_read_and_what_was_dropped()
    {
        _folder.Write("g.col", "p edge 5 5\ne 1 2\ne 2 1\ne 2 3\ne 3 3\ne 2 4\n");

        var info = (await _folder.SucceedAsync("info", "g.col", "--json")).Json;

        string[] keys =
        [
            "format",
            "vertices",
            "edges",
            "components",
            "isolated_vertices",
            "max_degree",
            "records",
            "self_loops",
            "merged_repeats",
        ];
        Assert.Equal("dimacs 5 3 2 1 3 5 1 1", string.Join(' ', keys.Select(key => info.GetProperty(key))));
        Assert.Equal(3, info.GetProperty("notices").GetArrayLength());
    }

    [Theory]
    [InlineData("hard")]
    [InlineData("interval-euclidean")]
    public async Task A_generated_file_reads_back_as_the_instance_that_a_sweep_runs(string family)
    {
        var generator = GeneratorCatalog.Find(family);
        var expected = generator
            .Generate(ParameterSet.Parse("", generator.Parameters, [("vertices", "12")]), seed: 2)
            .Instance;

        _folder.Write(
            "made",
            (await _folder.SucceedAsync("generate", family, "--set", "vertices=12", "--seed", "2")).Output
        );

        var read = Assert
            .Single(GraphFile.Read(_folder.PathOf("made"), new GraphReadOptions { Problem = generator.Problem }))
            .Instance;
        Assert.Equal(expected.Graph.From.Zip(expected.Graph.To), read.Graph.From.Zip(read.Graph.To));
        Assert.Equal(expected.Costs?.Upper, read.Costs?.Upper);
    }

    [Fact]
    public async Task Solvers_lists_defaults_ranges_and_generators()
    {
        var text = (await _folder.SucceedAsync("solvers")).Output;
        var json = (await _folder.SucceedAsync("solvers", "--json")).Json;

        var tenure = json.EnumerateArray()
            .First(item => IsCalled(item, "tabu"))
            .GetProperty("parameters")
            .EnumerateArray()
            .Single(item => IsCalled(item, "add-tenure"));
        Assert.Equal(
            (10, 0, "sLT"),
            (
                tenure.GetProperty("default").GetInt32(),
                tenure.GetProperty("min").GetInt32(),
                tenure.GetProperty("aliases")[0].GetString()
            )
        );
        Assert.Contains(json.EnumerateArray(), item => IsCalled(item, "hard"));
        Assert.All(json.EnumerateArray(), item =>
            Assert.Contains($"\n  {item.GetProperty("name")} ", text, StringComparison.Ordinal)
        );
        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 80));

        static bool IsCalled(JsonElement item, string name) => item.GetProperty("name").GetString() == name;
    }

    [Fact]
    public async Task Init_writes_a_file_once_and_never_over_another()
    {
        await _folder.SucceedAsync("init");
        var second = (await _folder.RunAsync("init", "--problem", "regret")).Expect(2);

        Assert.Contains("already exists", second.Errors, StringComparison.Ordinal);
        Assert.Contains("\nproblem: central", File.ReadAllText(_folder.PathOf("sweep.yaml")), StringComparison.Ordinal);
    }
}
