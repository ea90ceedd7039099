using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Regret.Bounds;

/// <summary>
/// A regret instance in which the tree and its rival may span different graphs, as they do once some edges are decided.
/// A tree's cost is the sum of its prices, less the cost of the rival side's minimum spanning forest when the tree's
/// edges are at their upper costs and all others at their lower costs.
/// </summary>
/// <param name="TreeSide">The open edges.</param>
/// <param name="RivalSide">The same edges under the same numbers, and after them any of fixed cost.</param>
/// <param name="Prices">For each open edge.</param>
/// <param name="Lower">For each edge of the rival side.</param>
/// <param name="Upper">For each edge of the rival side.</param>
internal sealed record RegretKernel(Graph TreeSide, Graph RivalSide, long[] Prices, long[] Lower, long[] Upper)
{
    public int EdgeCount => TreeSide.EdgeCount;

    /// <summary>The kernel in which each tree costs its regret.</summary>
    public static RegretKernel Of(Graph graph, IntervalCosts costs)
    {
        long[] upper = [.. costs.Upper];
        return new RegretKernel(graph, graph, Prices: upper, [.. costs.Lower], upper);
    }

    /// <summary>The least that an edge adds to any tree's cost. Its price is the most.</summary>
    public long LeastPrice(int edge) => Prices[edge] - (Upper[edge] - Lower[edge]);
}
