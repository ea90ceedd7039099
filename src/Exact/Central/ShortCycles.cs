using CstGrid.Core.Graphs;

namespace CstGrid.Exact.Central;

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
            var (edges, vertices) = (new int[length], new int[length]);
            for (var least = 0; least < graph.EdgeCount; least++)
            {
                (edges[0], vertices[0], vertices[1]) = (least, graph.From[least], graph.To[least]);
                Extend(edges, vertices, 1);
            }
        }

        return cycles;

        // A cycle is listed once, from its least edge.
        void Extend(int[] edges, int[] vertices, int known)
        {
            foreach (var edge in graph.Adjacency.EdgesOf(vertices[known]))
            {
                var next = graph.OtherEnd(edge, vertices[known]);
                if (edge <= edges[0] || cycles.Count >= CyclesPerEdge * graph.EdgeCount)
                {
                    continue;
                }

                edges[known] = edge;
                if (known + 1 == edges.Length && next == vertices[0])
                {
                    cycles.Add([.. edges]);
                }
                else if (known + 1 < edges.Length && !vertices.AsSpan(0, known).Contains(next))
                {
                    vertices[known + 1] = next;
                    Extend(edges, vertices, known + 1);
                }
            }
        }
    }
}
