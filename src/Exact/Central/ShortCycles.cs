using CstGrid.Core.Graphs;

namespace CstGrid.Exact.Central;

/// <summary>Lists the short cycles of a graph, each once, by walking from its least edge.</summary>
internal static class ShortCycles
{
    private const int CyclesPerEdge = 10;
    private const int LongestCycle = 4;

    /// <summary>The edges of cycles, shortest first, up to a number in proportion to the graph.</summary>
    public static List<int[]> Of(Graph graph)
    {
        List<int[]> cycles = [];
        for (var length = 2; length <= LongestCycle; length++)
        {
            var edges = new int[length];
            var vertices = new int[length];
            for (var least = 0; least < graph.EdgeCount; least++)
            {
                edges[0] = least;
                vertices[0] = graph.From[least];
                vertices[1] = graph.To[least];
                Extend(graph, edges, vertices, known: 1, cycles);
            }
        }

        return cycles;
    }

    /// <summary>Adds the cycles that continue a path and fill its arrays. Edge i of a path leaves vertex i.</summary>
    /// <param name="known">How many edges the path has so far.</param>
    private static void Extend(Graph graph, int[] edges, int[] vertices, int known, List<int[]> cycles)
    {
        var isLastEdge = known + 1 == edges.Length;
        foreach (var edge in graph.Adjacency.EdgesOf(vertices[known]))
        {
            if (edge <= edges[0] || cycles.Count >= CyclesPerEdge * graph.EdgeCount)
            {
                continue;
            }

            edges[known] = edge;
            var next = graph.OtherEnd(edge, vertices[known]);
            if (isLastEdge && next == vertices[0])
            {
                cycles.Add([.. edges]);
            }
            else if (!isLastEdge && !vertices.AsSpan(0, known).Contains(next))
            {
                vertices[known + 1] = next;
                Extend(graph, edges, vertices, known + 1, cycles);
            }
        }
    }
}
