using System.Globalization;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Formats.Building;

internal static class LargestComponent
{
    /// <summary>
    /// The component with the most vertices, the earliest among equals, with the records of its edges and, in
    /// rising order, the numbers that its vertices had.
    /// </summary>
    public static (Instance Instance, int[] Records, int[] Vertices) Of(Instance whole, int[] records)
    {
        var graph = whole.Graph;
        var components = new UnionFind(graph.VertexCount);
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            components.Union(graph.From[edge], graph.To[edge]);
        }

        var allVertices = Enumerable.Range(0, graph.VertexCount);
        var allEdges = Enumerable.Range(0, graph.EdgeCount);
        var root = components.Find(allVertices.MaxBy(components.SizeOf));
        var vertices = allVertices.Where(vertex => components.Find(vertex) == root).ToArray();
        var edges = allEdges.Where(edge => components.Find(graph.From[edge]) == root).ToArray();

        var part = new Instance(Subgraph(graph, vertices, edges), null, NamesOf(vertices, whole.VertexNames));
        var partRecords = Array.ConvertAll(edges, edge => records[edge]);
        return (part, partRecords, vertices);
    }

    private static Graph Subgraph(Graph graph, int[] vertices, int[] edges)
    {
        var renumbered = new int[graph.VertexCount];
        for (var index = 0; index < vertices.Length; index++)
        {
            renumbered[vertices[index]] = index;
        }

        var from = edges.Select(edge => renumbered[graph.From[edge]]);
        var to = edges.Select(edge => renumbered[graph.To[edge]]);
        return new Graph(vertices.Length, from, to);
    }

    /// <summary>Vertices without names keep the numbers, from 1, that they had in the whole graph.</summary>
    private static NameList NamesOf(int[] vertices, IReadOnlyList<string>? names)
    {
        return new NameList(vertices.Length, index => NameOf(vertices[index]));

        string NameOf(int vertex) => names?[vertex] ?? (vertex + 1).ToString(CultureInfo.InvariantCulture);
    }
}
