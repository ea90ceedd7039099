using CstGrid.Core.Graphs;

namespace CstGrid.Core.Regret.Scenarios;

/// <summary>
/// Sorting and Kruskal's algorithm with ties settled by edge number, so that every runtime picks the same tree.
/// </summary>
internal static class EdgeOrder
{
    /// <returns>The numbers from 0 up to the count of costs, cheapest first.</returns>
    public static int[] By(ReadOnlySpan<long> costs)
    {
        var keys = costs.ToArray();
        var order = Enumerable.Range(0, costs.Length).ToArray();
        Array.Sort(keys, order);

        // That sort is not stable, so each run of equal costs is put in order afterwards.
        var start = 0;
        for (var end = 1; end <= keys.Length; end++)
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
        var components = new UnionFind(graph.VertexCount);
        var forest = new int[graph.Rank];
        var size = 0;
        for (var position = 0; size < forest.Length; position++)
        {
            var edge = order[position];
            if (components.Union(graph.From[edge], graph.To[edge]))
            {
                forest[size] = edge;
                size++;
            }
        }

        return forest;
    }
}
