using System.Globalization;
using System.Runtime.Loader;
using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;

namespace CstGrid.Formats.Tests;

public class FixtureTests
{
    private const string Cities = "Bern-St. Gallen:1 Bern-Zürich:95.5 Chur-Zürich:1200 St. Gallen-Zürich:0.1";

    public static TheoryData<string> Kinds => [.. ExpectedRows().Select(row => row[0])];

    public static TheoryData<string> Exports =>
        [.. Directory.GetFiles(Load.Fixture("Exports")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_kind_of_file_has_its_expected_outcome(string file)
    {
        var row = ExpectedRows().Single(row => row[0] == file);
        var wanted = row[4];
        LoadedGraph loaded;
        try
        {
            loaded = Assert.Single(GraphFile.Read(Load.Fixture($"Kinds/{file}"), OptionsOf(row[1])));
        }
        catch (InputException failure) when (wanted is "read or ask" or "refuse or notice")
        {
            Assert.Contains("--", failure.Message, StringComparison.Ordinal);
            return;
        }

        var graph = loaded.Instance.Graph;
        var isRight = $"{graph.VertexCount} {graph.EdgeCount}" == $"{row[2]} {row[3]}";
        if (wanted == "refuse or notice" || (wanted == "read or notice" && !isRight))
        {
            Assert.NotEmpty(loaded.Notices);
            return;
        }

        Assert.True(isRight, $"{graph.VertexCount} vertices and {graph.EdgeCount} edges");
    }

    [Theory]
    [InlineData("float-noise.graphml", "a-b:0.3 b-c:7.5")]
    [InlineData("float-noise-parallel.graphml", "a-b:120.7 a-c:90 b-c:33.3")]
    [InlineData("hex-float.graphml", "a-b:3 b-c:5")]
    [InlineData("tntp-misread.tntp", "1-2:4 1-3:6 2-3:5")]
    [InlineData("tntp-refused.tntp", "1-2:4 1-3:6 2-3:5")]
    [InlineData("indented-banner.mtx", "1-2:1.5 2-3:2.5")]
    public void The_weights_are_right_with_and_without_parallel_edges(string file, string edges)
    {
        var path = Load.Fixture($"Kinds/{file}");
        Assert.Equal(edges, GraphFile.Read(path, Load.Weights)[0].Edges());
        Assert.Equal(edges, GraphFile.Read(path, Load.Weights with { KeepParallel = true })[0].Edges());
    }

    [Fact]
    public void The_lost_labels_are_found() =>
        Assert.Equal(
            "Bern-Chur",
            GraphFile.Read(Load.Fixture("Kinds/labels-lost.graphml"), new() { Labels = true })[0].Edges()
        );

    [Theory]
    [MemberData(nameof(Exports))]
    public void What_real_libraries_write_is_read_exactly(string file)
    {
        var loaded = GraphFile.Read(Load.Fixture($"Exports/{file}"), Load.Weights with { Labels = true });
        Assert.Equal(Cities, Assert.Single(loaded).Edges());
    }

    [Theory]
    [InlineData("networkx.gexf", false)]
    [InlineData("pandas.xlsx", true)]
    public void The_packages_for_archives_and_workbooks_load_only_when_needed(string file, bool areNeeded)
    {
        var context = new WatchedContext();
        var reader = context
            .LoadFromAssemblyPath(typeof(GraphFile).Assembly.Location)
            .GetType(typeof(GraphFile).FullName);
        reader.GetMethod(nameof(GraphFile.Read), [typeof(string)]).Invoke(null, [Load.Fixture($"Exports/{file}")]);
        Assert.Equal(areNeeded, context.Asked.Contains("SharpCompress"));
        Assert.Equal(areNeeded, context.Asked.Contains("ExcelDataReader"));
    }

    private static IEnumerable<string[]> ExpectedRows() =>
        File.ReadLines(Load.Fixture("Kinds/expected.tsv")).Skip(1).Select(line => line.Split('\t'));

    private static GraphReadOptions OptionsOf(string flags)
    {
        var words = flags.Split(' ');
        var uncertainty = words.SkipWhile(word => word != "--uncertainty").ElementAtOrDefault(1);
        return new GraphReadOptions
        {
            Problem = words.Contains("regret") ? Problem.Regret : Problem.Central,
            Uncertainty = uncertainty is null ? null : decimal.Parse(uncertainty, CultureInfo.InvariantCulture),
            KeepParallel = words.Contains("--keep-parallel"),
        };
    }

    private sealed class WatchedContext : AssemblyLoadContext
    {
        public List<string> Asked { get; } = [];

        protected override System.Reflection.Assembly Load(System.Reflection.AssemblyName assemblyName)
        {
            Asked.Add(assemblyName.Name);
            return null;
        }
    }
}
