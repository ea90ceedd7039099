using CstGrid.Core.Graphs;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Exact.Regret;

/// <summary>For each edge of a spanning forest, the cheapest other edge across its cut.</summary>
internal static class StandIns
{
    /// <summary>For a bridge, and for an edge outside the forest.</summary>
    public const int None = -1;

    /// <param name="cheapestFirst">The edges that may stand in. Those of the forest are passed over.</param>
    public static int[] Of(Graph graph, int[] forest, ReadOnlySpan<int> cheapestFirst)
    {
        var inForest = Forests.Marks(graph.EdgeCount, forest);
        var paths = new PreorderForest(graph);
        paths.Load(forest);
        var standIns = new int[graph.EdgeCount];
        Array.Fill(standIns, None);
        foreach (var edge in cheapestFirst)
        {
            if (inForest[edge])
            {
                continue;
            }

            foreach (var node in paths.OpenPath(edge))
            {
                standIns[paths.EdgeOf(node)] = edge;
                paths.Contract(node);
            }
        }

        return standIns;
    }
}
