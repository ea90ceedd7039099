using System.Globalization;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Formats.Building;

internal static class LargestComponent
{
    /// <summary>The component with the most vertices, the earliest among equals, and the records of its edges.</summary>
    public static (Instance Instance, int[] Records) Of(Instance whole, int[] records)
    {
        var (graph, names) = (whole.Graph, whole.VertexNames);
        var components = new UnionFind(graph.VertexCount);
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            components.Union(graph.From[edge], graph.To[edge]);
        }

        var root = components.Find(Enumerable.Range(0, graph.VertexCount).MaxBy(components.SizeOf));
        var vertices = Enumerable
            .Range(0, graph.VertexCount)
            .Where(vertex => components.Find(vertex) == root)
            .ToArray();
        var edges = Enumerable
            .Range(0, graph.EdgeCount)
            .Where(edge => components.Find(graph.From[edge]) == root)
            .ToArray();
        var renumbered = new int[graph.VertexCount];
        for (var index = 0; index < vertices.Length; index++)
        {
            renumbered[vertices[index]] = index;
        }

        var part = new Graph(
            vertices.Length,
            edges.Select(edge => renumbered[graph.From[edge]]),
            edges.Select(edge => renumbered[graph.To[edge]])
        );
        var partNames = new NameList(vertices.Length, vertex =>
            names?[vertices[vertex]] ?? (vertices[vertex] + 1).ToString(CultureInfo.InvariantCulture)
        );
        return (new Instance(part, null, partNames), Array.ConvertAll(edges, edge => records[edge]));
    }
}
