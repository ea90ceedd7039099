using CstGrid.Core.Graphs;

namespace CstGrid.Analysis.Pictures;

/// <summary>Colours the components of the cotree. Δ is the number of vertices less the number of those.</summary>
internal static class CotreeMarking
{
    private static readonly EdgeLook TreeEdge = new(Inks.Black, Width: 2.6, Layer: 1);
    private static readonly VertexLook Alone = new(Inks.Paper, Inks.Black, Radius: 5);

    // Each colour has a shape of its own, for print in grey.
    private static readonly VertexLook[] Looks =
    [
        new(Inks.Blue, Inks.Paper, Radius: 7),
        new(Inks.Vermilion, Inks.Paper, Corners: 4, Turn: 45, Radius: 8.5),
        new(Inks.Green, Inks.Paper, Corners: 3, Radius: 9.5),
        new(Inks.Purple, Inks.Paper, Corners: 4, Radius: 8.5),
        new(Inks.Orange, Inks.Paper, Corners: 3, Turn: 180, Radius: 9.5),
        new(Inks.SkyBlue, Inks.Paper, Corners: 5, Radius: 8),
    ];

    public static Marking Of(Graph graph, bool[] inTree, long distance)
    {
        var cotree = new UnionFind(graph.VertexCount);
        foreach (var edge in Enumerable.Range(0, graph.EdgeCount).Where(edge => !inTree[edge]))
        {
            cotree.Union(graph.From[edge], graph.To[edge]);
        }

        var looks = ChooseLooks(graph, cotree);
        var vertices = Enumerable
            .Range(0, graph.VertexCount)
            .Select(vertex => looks.GetValueOrDefault(cotree.Find(vertex), Alone))
            .ToArray();
        var edges = inTree.Select((isIn, edge) => isIn ? TreeEdge : CotreeEdge(vertices[graph.From[edge]])).ToArray();
        var alone = vertices.Count(look => look == Alone);
        var components = looks.Count + alone;
        string[] explanation =
        [
            $"Without the tree's edges, the graph has {Count(components, "component")}.",
            $"Δ = {Count(graph.VertexCount, "vertex", "vertices")} − {Count(components, "component")}: "
                + "the most edges in which another spanning tree can differ.",
        ];
        return new Marking($"Δ = {distance:N0}", explanation, edges, vertices, [.. Legend(graph, looks.Count, alone)]);
    }

    private static EdgeLook CotreeEdge(VertexLook end) => new(end.Fill, 2, Layer: 0, IsDashed: true, MayFade: true);

    /// <summary>Gives each component with an edge the colour that its neighbours have least, then the rarest.</summary>
    /// <returns>The looks by the components' roots.</returns>
    private static Dictionary<int, VertexLook> ChooseLooks(Graph graph, UnionFind cotree)
    {
        var ends = graph.From.Concat(graph.To).Select(cotree.Find);
        var otherEnds = graph.To.Concat(graph.From).Select(cotree.Find);
        var neighbours = ends.Zip(otherEnds).ToLookup(pair => pair.First, pair => pair.Second);
        var largestFirst = Enumerable
            .Range(0, graph.VertexCount)
            .Select(cotree.Find)
            .Distinct()
            .Where(root => cotree.SizeOf(root) > 1)
            .OrderByDescending(cotree.SizeOf);

        Dictionary<int, VertexLook> chosen = [];
        var uses = Looks.ToDictionary(look => look, _ => 0);
        foreach (var root in largestFirst)
        {
            var nearby = neighbours[root].Select(chosen.GetValueOrDefault).ToArray();
            var best = Looks.OrderBy(look => nearby.Count(look.Equals)).ThenBy(look => uses[look]).First();
            chosen[root] = best;
            uses[best]++;
        }

        return chosen;
    }

    private static IEnumerable<LegendEntry> Legend(Graph graph, int coloured, int alone)
    {
        yield return new(graph.ComponentCount > 1 ? "The spanning forest" : "The tree", [TreeEdge], []);
        if (coloured > 0)
        {
            var used = Looks[..Math.Min(coloured, 4)];
            var colours = coloured > Looks.Length ? $"in {Looks.Length} colours" : "one colour each";
            var text = $"The other edges: {Count(coloured, "component")}";
            yield return new(coloured > 1 ? $"{text}, {colours}" : text, [.. used.Select(CotreeEdge)], used);
        }

        if (alone > 0)
        {
            yield return new($"A vertex with no other edge: {Count(alone, "component")}", [], [Alone]);
        }
    }

    private static string Count(int count, string one, string? many = null) =>
        count == 1 ? $"1 {one}" : $"{count:N0} {many ?? one + "s"}";
}
