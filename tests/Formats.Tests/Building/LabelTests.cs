using CstGrid.Formats.Loading;

namespace CstGrid.Formats.Tests.Building;

public class LabelTests
{
    private static readonly GraphReadOptions Labels = new() { Labels = true };

    [Theory]
    [InlineData(
        "graph [ node [ id 7 name \"x\" label \"St. Gall\" ] node [ name \"Z&#252;ri\" id 3 ] "
            + "edge [ source 7 target 3 ] ]"
    )]
    [InlineData(
        "<graphml><key id='d' for='node' attr.name='Name'/><graph>"
            + "<node id='7'><data key='label'>x</data><data key='d'>St. Gall</data></node>"
            + "<node id='3'><data key='y'><ShapeNode><Fill/><NodeLabel>Züri<Model/></NodeLabel>"
            + "</ShapeNode></data></node><edge source='7' target='3'/></graph></graphml>"
    )]
    [InlineData(
        "<gexf><graph><nodes><node id='7' label='St. Gall'/><node id='3' label='Züri'/></nodes>"
            + "<edges><edge source='7' target='3' label='x'/></edges></graph></gexf>"
    )]
    [InlineData("""{"nodes":[{"id":7,"name":"St. Gall"},{"id":3,"label":"Züri"}],"links":[{"source":7,"target":3}]}""")]
    [InlineData("""{"nodes":[{"id":"St. Gall"},{"id":"Züri"}],"links":[{"source":0,"target":1}]}""")]
    [InlineData(
        "graph { node [label=x]; Gall [label=\"St.\\n\\N\"]; 3 [label=Züri]; Gall -- 3 [label=y]; {3} [label=z] }"
    )]
    [InlineData("*Vertices 2\n2 Züri 0.1 0.2\n1 \"St. Gall\" 0.3 0.4\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n")]
    [InlineData("p edge 2 1\nc vertex 1 is St. Gall\nc vertex 2 is Züri\ne 1 2\n")]
    [InlineData("mpc.bus = [7 1; 3 1];\nmpc.branch = [7 3];\nmpc.bus_name = { % 'x'\n'St. Gall   ';\n'Züri'};\n")]
    public void Labels_replace_the_ids_and_nothing_else(string text)
    {
        var plain = Load.One(text);
        var labelled = Load.One(text, Labels);
        Assert.Equal("St. Gall-Züri", labelled.Edges());
        Assert.DoesNotContain("Züri", plain.Edges(), StringComparison.Ordinal);
        Assert.Equal(plain.Instance.Graph.From.ToArray(), labelled.Instance.Graph.From.ToArray());
        Assert.Equal(plain.Notices, labelled.Notices);
    }

    [Theory]
    [InlineData("a|a|b", "a (1)|a (2)|b", "added the id to 2 labels")]
    [InlineData("a| |b", "a|2|b", "kept the id for 1 vertex")]
    [InlineData("2||b", "2 (1)|2|b", "as in '2 (1)'")]
    [InlineData("a|a|a (1)", "a (1) (1)|a (2)|a (1)", "added the id")]
    [InlineData("a b|a\u00A0b|e\u0301", "a b (1)|a b (2)|é", "added the id")]
    [InlineData("||", "1|2|3", "ignored --labels")]
    public void Repeated_and_missing_labels_never_merge_vertices(string labels, string names, string notice)
    {
        var nodes = labels.Split('|').Select((label, index) => $"node [ id {index + 1} label \"{label}\" ] ");
        var loaded = Load.One($"graph [ {string.Concat(nodes)} ]", Labels);
        Assert.Equal(names, string.Join('|', Enumerable.Range(0, 3).Select(loaded.Instance.VertexName)));
        Assert.Contains(notice, loaded.AllNotices(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_pajek_label_may_have_igraph_s_escapes() =>
        Assert.Equal(
            """a "b" c-d\e""",
            Load.One("""*Vertices 2|1 "a \"b\" c" 0.5|2 "d\\e"|*Edges|1 2""".Replace('|', '\n'), Labels).Edges()
        );

    [Fact]
    public void The_largest_component_keeps_its_labels() =>
        Assert.Equal(
            "b-c",
            Load.One("*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n2 3\n", Labels with { LargestComponent = true }).Edges()
        );

    [Theory]
    [InlineData("source,target\nx,a\u00A0b\na b,y\n", "'a b' and 'a<U+00A0>b'")]
    [InlineData("graph { \"a\u2009b\" -- \"a\u3000b\" }", "'a<U+2009>b' and 'a<U+3000>b'")]
    [InlineData("source,target\n1,2\n2\u200B,3\n", "'2' and '2<U+200B>'")]
    public void Ids_that_differ_only_in_their_spaces_get_a_notice(string text, string pair) =>
        Assert.Contains(pair, Load.One(text).AllNotices(), StringComparison.Ordinal);

    [Fact]
    public void An_odd_space_alone_gets_none() => Assert.Empty(Load.One("source,target\na\u00A0b,c d\n").Notices);
}
