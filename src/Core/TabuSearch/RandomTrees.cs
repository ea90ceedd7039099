using CstGrid.Core.Graphs;

namespace CstGrid.Core.TabuSearch;

/// <summary>Kruskal over shuffled edges. The shuffle goes only as far as the forest needs.</summary>
internal sealed class RandomTrees(Graph graph, Rng rng, RentedArrays? arrays = null) : IStartingTrees
{
    private const int Batch = 32;

    private readonly int[] _edges = AllEdges(graph.EdgeCount, arrays);
    private readonly UnionFind _components = new(graph.VertexCount);

    public ReadOnlySpan<int> Next()
    {
        var edges = _edges.AsSpan(0, graph.EdgeCount);
        var from = graph.From;
        var to = graph.To;
        var rank = graph.Rank;
        Span<(int From, int To)> ends = stackalloc (int, int)[Batch];
        _components.Reset();

        // The forest's edges gather at the front of the array.
        var kept = 0;
        for (var drawn = 0; kept < rank; drawn += Batch)
        {
            // Drawing a batch before using it lets the processor fetch a large graph's edges side by side.
            var count = Math.Min(Batch, edges.Length - drawn);
            for (var index = 0; index < count; index++)
            {
                var place = drawn + index;
                var chosen = place + rng.Next(edges.Length - place);
                var edge = edges[chosen];
                edges[chosen] = edges[place];
                edges[place] = edge;
                ends[index] = (from[edge], to[edge]);
            }

            for (var index = 0; index < count && kept < rank; index++)
            {
                if (_components.Union(ends[index].From, ends[index].To))
                {
                    (edges[drawn + index], edges[kept]) = (edges[kept], edges[drawn + index]);
                    kept++;
                }
            }
        }

        return edges[..rank];
    }

    private static int[] AllEdges(int count, RentedArrays? arrays)
    {
        var edges = arrays?.Rent<int>(count) ?? new int[count];
        for (var edge = 0; edge < count; edge++)
        {
            edges[edge] = edge;
        }

        return edges;
    }
}
