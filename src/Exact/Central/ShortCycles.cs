using CstGrid.Core.Graphs;

namespace CstGrid.Exact.Central;

internal static class ShortCycles
{
    private const int CyclesPerEdge = 10;
    private const int LongestCycle = 4;

    /// <summary>Paths of two edges, up to <paramref name="most"/>.</summary>
    public static IEnumerable<(int Start, int First, int Second, int End)> Wedges(Graph graph, int most) =>
        Enumerable.Range(0, graph.VertexCount).SelectMany(middle =>
        {
            var edges = graph.Adjacency.EdgesOf(middle).ToArray();
            return edges.SelectMany(first => edges.Select(second => (Start: graph.OtherEnd(first, middle), first, second, End: graph.OtherEnd(second, middle))));
        }).Where(wedge => wedge.Start != wedge.End).Take(most);

    /// <summary>The edges of cycles, shortest first, up to a number in proportion to the graph.</summary>
    public static IEnumerable<int[]> Of(Graph graph) =>
        Enumerable.Range(2, LongestCycle - 1)
            .SelectMany(length => Enumerable.Range(0, graph.EdgeCount).SelectMany(edge => Close(graph, [edge], [graph.From[edge], graph.To[edge]], length)))
            .Take(CyclesPerEdge * graph.EdgeCount);

    // A cycle is listed once, from its least edge.
    private static IEnumerable<int[]> Close(Graph graph, int[] edges, int[] vertices, int length) =>
        graph.Adjacency.EdgesOf(vertices[^1]).ToArray().Where(edge => edge > edges[0]).SelectMany(edge =>
        {
            var next = graph.OtherEnd(edge, vertices[^1]);
            return edges.Length + 1 == length
                ? next == vertices[0] ? [[.. edges, edge]] : []
                : vertices.Contains(next) ? [] : Close(graph, [.. edges, edge], [.. vertices, next], length);
        });
}
