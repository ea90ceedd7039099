using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>
/// The graph at one cost threshold. Regret is a sum over all thresholds, and at each the edges whose intervals span it
/// pose a problem of the central kind.
/// </summary>
internal sealed class ThresholdMinor
{
    private readonly Graph _whole;
    private readonly WorstScenario _scenario;

    public ThresholdMinor(Graph whole, IntervalCosts costs, WorstScenario scenario, long threshold)
    {
        _whole = whole;
        _scenario = scenario;

        // At the threshold, an edge below it joins its ends in every scenario, and an edge above it in none.
        var joined = new UnionFind(whole.VertexCount);
        var edges = Enumerable.Range(0, whole.EdgeCount);
        foreach (var edge in edges.Where(edge => costs.Upper[edge] <= threshold))
        {
            joined.Union(whole.From[edge], whole.To[edge]);
        }

        bool IsLoop(int edge) => joined.Find(whole.From[edge]) == joined.Find(whole.To[edge]);
        Edges = [.. edges.Where(edge => costs.Lower[edge] <= threshold && !IsLoop(edge))];
        Graph = new SubgraphCutter(whole, joined).Cut(Edges);
    }

    public Graph Graph { get; }

    /// <summary>The edges' numbers in the whole.</summary>
    public int[] Edges { get; }

    /// <summary>The minimum tree of the whole when this forest's edges cost their least, and all others their most.</summary>
    public int[] Lift(ReadOnlySpan<int> forest)
    {
        var isCheap = new bool[_whole.EdgeCount];
        foreach (var edge in forest)
        {
            isCheap[Edges[edge]] = true;
        }

        var order = new int[_whole.EdgeCount];
        var count = 0;
        foreach (var (edge, isUpper) in _scenario.CheapestFirst)
        {
            if (isUpper != isCheap[edge])
            {
                order[count] = edge;
                count++;
            }
        }

        return EdgeOrder.GreedyForest(_whole, order);
    }

    /// <summary>The rank of the edges outside a forest.</summary>
    public int Delta(bool[] inForest) => Forests.Rank(Graph, Array.ConvertAll(inForest, isInForest => !isInForest));
}
