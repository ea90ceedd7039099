using CstGrid.Core.Graphs;

namespace CstGrid.Core.Regret.Scenarios;

/// <summary>Sorting and Kruskal's algorithm with ties settled by edge number, so that every runtime picks the same tree.</summary>
internal static class EdgeOrder
{
    /// <returns>The numbers from 0 up to the count of costs, cheapest first.</returns>
    public static int[] By(ReadOnlySpan<long> costs)
    {
        var (keys, order) = (costs.ToArray(), Enumerable.Range(0, costs.Length).ToArray());
        Array.Sort(keys, order);
        for (int start = 0, end = 1; end <= keys.Length; end++)
        {
            if (end == keys.Length || keys[end] != keys[start])
            {
                Array.Sort(order, start, end - start);
                start = end;
            }
        }

        return order;
    }

    public static int[] MinimumForest(Graph graph, ReadOnlySpan<long> costs) => GreedyForest(graph, By(costs));

    public static int[] GreedyForest(Graph graph, ReadOnlySpan<int> order)
    {
        var (components, forest) = (new UnionFind(graph.VertexCount), new int[graph.Rank]);
        for (int position = 0, size = 0; size < forest.Length; position++)
        {
            if (components.Union(graph.From[order[position]], graph.To[order[position]]))
            {
                forest[size++] = order[position];
            }
        }

        return forest;
    }
}
