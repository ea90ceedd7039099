using System.Xml.Linq;
using CstGrid.Analysis.Pictures;
using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;

namespace CstGrid.Analysis.Tests.Pictures;

public sealed class TreePictureTests
{
    private const double None = double.NaN;

    [Fact]
    public void The_components_of_the_cotree_have_a_colour_each_and_give_the_objective()
    {
        // Without the path 1 to 6, there are the components 1-3-5, 2-4 and 6.
        var graph = new Graph(6, [0, 1, 2, 3, 4, 0, 2, 1], [1, 2, 3, 4, 5, 2, 4, 3]);

        var svg = Draw(new Instance(graph), [0, 1, 2, 3, 4]);

        var byColour = Marks(svg).GroupBy(mark => mark.Parent.Attribute("fill").Value, mark => mark.Value);
        Assert.Equal(["135", "24", "6"], byColour.Select(names => string.Concat(names)));
        Assert.Equal([(Inks.Blue, 2), (Inks.Vermilion, 1), (Inks.Black, 5)], EdgesByColour(svg));
        Assert.Contains("g: Δ = 3", svg.Value, StringComparison.Ordinal);
        Assert.Contains("Δ = 6 vertices − 3 components", svg.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void Neighbouring_components_differ_in_colour_when_there_are_more_than_colours()
    {
        // The tree is a path that leaves and enters each of 20 doubled edges.
        int[] path = [.. Enumerable.Range(0, 39)];
        int[] from = [.. path, .. path.Where(vertex => vertex % 2 == 0)];
        var graph = new Graph(40, from, from.Select(vertex => vertex + 1));

        var marking = CotreeMarking.Of(graph, [.. from.Select((_, edge) => edge < 39)], 20);

        Assert.All(path, vertex =>
            Assert.Equal(vertex % 2 == 0, marking.Vertices[vertex] == marking.Vertices[vertex + 1])
        );
    }

    [Fact]
    public void The_adversary_is_marked_and_ties_go_to_the_tree()
    {
        // Edge 0 beats the tree's edge 2, whereas edge 3 only ties with the tree's edge 4.
        var graph = new Graph(4, [0, 0, 1, 2, 2], [2, 1, 2, 3, 3]);
        var costs = new IntervalCosts([20, 10, 10, 30, 10], [90, 15, 55, 40, 30], decimals: 1);

        var svg = Draw(new Instance(graph, costs), [1, 2, 4]);

        Assert.Equal([(Inks.LightGrey, 1), (Inks.Black, 2), (Inks.Blue, 1), (Inks.Vermilion, 1)], EdgesByColour(svg));
        Assert.Equal("1 – 3: 2 to 9", Paths(svg).Last().Value);
        Assert.Contains("regret 3.5", svg.Value, StringComparison.Ordinal);
        Assert.Contains(
            "costs 10, and the cheapest tree, its adversary, costs 6.5",
            svg.Value,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(true, 10, 12, 0.5)]
    [InlineData(true, 179, -179, 0.5)]
    [InlineData(false, 10, 12, 1)]
    public void North_is_up_and_a_degree_of_longitude_is_half_as_long_at_60_degrees(
        bool isGeographic,
        double west,
        double east,
        double ratio
    )
    {
        var coordinates = new VertexCoordinates([west, east], [59, 61], isGeographic);

        var points = Placement.Of(Path(2), coordinates).Points;

        var step = points[1] - points[0];
        Assert.True(step.Y < 0);
        Assert.Equal(ratio, step.X / -step.Y, precision: 6);
    }

    [Fact]
    public void Vertices_without_coordinates_lie_between_their_neighbours_or_under_the_map()
    {
        var graph = new Graph(6, [0, 1, 2, 4], [1, 2, 3, 5]);
        var coordinates = new VertexCoordinates(
            [0, None, 10, None, None, None],
            [0, None, 10, None, None, None],
            false
        );

        var points = Placement.Of(graph, coordinates).Points;

        Assert.InRange((points[1] - ((points[0] + points[2]) / 2)).Length, 0, 0.01);
        Assert.InRange((points[3] - points[2]).Length, 10, 30);
        Assert.All(points[4..], point => Assert.True(point.Y > points[0].Y));
        var svg = Draw(new Instance(graph), [0, 1, 2, 3], coordinates);
        Assert.Contains("4 of the 6 vertices are guessed", svg.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void Coordinates_that_tell_nothing_give_way_to_the_layout() =>
        Assert.Equal(
            Placement.Of(Path(3), null).Points,
            Placement.Of(Path(3), new VertexCoordinates([0.5, 0.5, 1e308], [0.5, 0.5, -1e308], false)).Points
        );

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 3)]
    [InlineData(40, 30)]
    [InlineData(450, 900)]
    public void The_layout_repeats_and_keeps_every_vertex_and_edge_apart(int vertices, int edges)
    {
        var random = new Random(1);
        int[] from = [.. Enumerable.Range(0, edges).Select(_ => random.Next(vertices))];
        var graph = new Graph(vertices, from, from.Select(vertex => (vertex + random.Next(1, vertices)) % vertices));
        var components = new UnionFind(vertices);
        int[] tree = [.. Enumerable.Range(0, edges).Where(edge => components.Union(graph.From[edge], graph.To[edge]))];

        var svg = Draw(new Instance(graph), tree);

        Assert.Equal(svg.ToString(), Draw(new Instance(graph), tree).ToString());
        Assert.DoesNotContain("NaN", svg.ToString(), StringComparison.Ordinal);
        Assert.Equal(vertices, Marks(svg).DistinctBy(mark => string.Concat(mark.Attributes())).Count());
        Assert.Equal(edges, Paths(svg).DistinctBy(path => path.Attribute("d").Value).Count());
    }

    [Fact]
    public void Names_stay_text()
    {
        string[] names = ["<script>x</script>", "a&b\"\u001b\ud800"];

        var svg = XElement.Parse(TreePicture.Svg("</svg>\0", new Instance(Path(2), null, names), [0]));

        Assert.Equal([names[0], "a&b\"\ufffd\ufffd"], Marks(svg).Select(mark => mark.Value));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
        Assert.StartsWith("</svg>\ufffd: Δ = 0", svg.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_limit_itself_fits_and_one_more_does_not()
    {
        TreePicture.CheckSize("g", 10_000, 50_000);

        Assert.Throws<InputException>(() => TreePicture.CheckSize("g", 10, 50_001));
        var refusal = Assert.Throws<InputException>(() => Draw(new Instance(Path(10_001)), []));
        Assert.Contains("10,001 vertices", refusal.Message, StringComparison.Ordinal);
    }

    private static Graph Path(int vertices) =>
        new(vertices, Enumerable.Range(0, vertices - 1), Enumerable.Range(1, vertices - 1));

    private static XElement Draw(Instance instance, int[] tree, VertexCoordinates? coordinates = null) =>
        XElement.Parse(TreePicture.Svg("g", instance, tree, coordinates));

    private static IEnumerable<XElement> Drawn(XElement svg) =>
        svg.Elements().Single(element => element.Attribute("transform") is not null).Descendants();

    private static IEnumerable<XElement> Marks(XElement svg) =>
        Drawn(svg).Where(element => element.Name.LocalName is "circle" or "polygon");

    private static IEnumerable<XElement> Paths(XElement svg) =>
        Drawn(svg).Where(element => element.Name.LocalName == "path");

    private static IEnumerable<(string, int)> EdgesByColour(XElement svg) =>
        Paths(svg).CountBy(path => path.Parent.Attribute("stroke").Value).Select(entry => (entry.Key, entry.Value));
}
