using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Regret.Reductions;

/// <summary>
/// A biconnected block of a regret instance. A spanning forest of the whole is one spanning tree of each block, and its
/// regret is the sum of theirs.
/// </summary>
/// <param name="Edges">The number that each of its edges has in the whole.</param>
internal sealed record RegretBlock(Graph Graph, IntervalCosts Costs, int[] Edges)
{
    /// <summary>Every edge is in one block. A bridge, which a reduced graph lacks, is a block of its own.</summary>
    /// <param name="graph">It has no loops.</param>
    public static RegretBlock[] Split(Graph graph, IntervalCosts costs)
    {
        var blocks = new Blocks(graph);
        var sizes = new int[blocks.Count];
        foreach (var block in blocks.OfEdge)
        {
            sizes[block]++;
        }

        var edgesOf = Array.ConvertAll(sizes, size => new int[size]);
        for (var edge = graph.EdgeCount - 1; edge >= 0; edge--)
        {
            var block = blocks.OfEdge[edge];
            sizes[block]--;
            edgesOf[block][sizes[block]] = edge;
        }

        var cutter = new SubgraphCutter(graph);
        return Array.ConvertAll(edgesOf, edges => new RegretBlock(cutter.Cut(edges), CostsOf(edges, costs), edges));
    }

    /// <summary>The numbers that some of this block's edges have in the whole.</summary>
    public IEnumerable<int> Expand(IEnumerable<int> tree) => tree.Select(edge => Edges[edge]);

    private static IntervalCosts CostsOf(int[] edges, IntervalCosts costs)
    {
        var lower = Array.ConvertAll(edges, edge => costs.Lower[edge]);
        var upper = Array.ConvertAll(edges, edge => costs.Upper[edge]);
        return new IntervalCosts(lower, upper, costs.Decimals);
    }
}
