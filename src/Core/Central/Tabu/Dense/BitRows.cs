using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Tabu.Dense;

/// <summary>A graph as one set of neighbours for each vertex.</summary>
internal static class BitRows
{
    /// <returns>Null when the graph has too many vertices, or parallel edges.</returns>
    public static Bits[]? Of(Graph graph)
    {
        if (graph.VertexCount > Bits.Capacity)
        {
            return null;
        }

        var rows = new Bits[graph.VertexCount];
        for (var vertex = 0; vertex < rows.Length; vertex++)
        {
            Bits row = default;
            foreach (var neighbour in graph.Adjacency.NeighboursOf(vertex))
            {
                row |= Bits.Of(neighbour);
            }

            if (row.Count < graph.Adjacency.Degree(vertex))
            {
                return null;
            }

            rows[vertex] = row;
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Toggle(this Bits[] rows, int first, int second)
    {
        rows[first] ^= Bits.Of(second);
        rows[second] ^= Bits.Of(first);
    }
}
