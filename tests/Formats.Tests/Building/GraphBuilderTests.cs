namespace CstGrid.Formats.Tests.Building;

public class GraphBuilderTests
{
    [Fact]
    public void Direction_repeats_and_self_loops_each_get_a_notice()
    {
        var loaded = Load.One("p sp 4 5\na 1 2 1\na 2 1 1\na 1 2 1\na 3 3 1\na 2 3 1\n");
        Assert.Equal(("1-2 2-3", 5, 1, 2), (loaded.Edges(), loaded.Records, loaded.SelfLoops, loaded.MergedRepeats));
        Assert.Equal(
            ["ignored the direction", "dropped 1 self-loop", "merged 2 repeated", "the graph is"],
            loaded.Notices.Select(notice => string.Join(' ', notice.Split(' ')[..3]))
        );
    }

    [Theory]
    [InlineData("1 2\n1 2\n2 1\n2 3\n", "1-2 1-2 1-2 2-3")]
    [InlineData("1 2\n2 1\n2 3\n3 2\n2 3\n3 2\n", "1-2 2-3 2-3")]
    [InlineData("# Directed graph\n1 2\n2 1\n2 3\n", "1-2 2-3")]
    [InlineData("p sp 3 4\na 1 2 1\na 1 2 1\na 2 1 1\na 3 2 1\n", "1-2 1-2 2-3")]
    [InlineData("3 3\n2 2\n1 1 3\n2\n", "1-2 1-2 2-3")]
    [InlineData("graph [ edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]", "1-2 1-2")]
    [InlineData("graph [ directed 1 edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]", "1-2")]
    public void Keeping_parallel_edges_does_not_keep_mirror_records(string text, string edges) =>
        Assert.Equal(edges, Load.One(text, new() { KeepParallel = true }).Edges());

    [Fact]
    public void Opposite_arcs_of_different_cost_are_parallel() =>
        Assert.Equal(
            "1-2:1 1-2:2 2-3:3",
            Load.One("p sp 3 4\na 1 2 1\na 2 1 2\na 2 3 3\na 3 2 3\n", Load.Weights with { KeepParallel = true })
                .Edges()
        );

    [Fact]
    public void The_largest_component_keeps_its_ids_and_costs()
    {
        var loaded = Load.One("p edge 7 3\ne 1 2 9\ne 4 6 1\ne 6 7 2\n", Load.Weights with { LargestComponent = true });
        Assert.Equal((3, "4-6:1 6-7:2"), (loaded.Instance.Graph.VertexCount, loaded.Edges()));
        Assert.Equal("kept the largest of 4 components: 3 of 7 vertices", loaded.AllNotices());
    }
}
