using System.Collections.Immutable;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Reductions;

/// <summary>The biconnected blocks of a graph. A bridge is a block of its own.</summary>
internal sealed class Blocks
{
    private readonly Graph _graph;

    // The vertex by which the depth-first search entered each block.
    private readonly List<int> _heads = [];

    public Blocks(Graph graph)
        : this(new DepthFirstForest(graph)) { }

    public Blocks(DepthFirstForest forest)
    {
        _graph = forest.Graph;
        var reach = LeastDepthReached(forest);
        var blockAbove = new int[_graph.VertexCount];
        foreach (var vertex in forest.Preorder)
        {
            if (forest.Parent[vertex] is >= 0 and var parent)
            {
                var opensBlock = reach[vertex] >= forest.Depth[parent];
                blockAbove[vertex] = opensBlock ? _heads.Count : blockAbove[parent];
                if (opensBlock)
                {
                    _heads.Add(parent);
                }
            }
        }

        OfEdge = new int[_graph.EdgeCount];
        for (var edge = 0; edge < OfEdge.Length; edge++)
        {
            OfEdge[edge] = blockAbove[forest.Ends(edge).Lower];
        }
    }

    public int Count => _heads.Count;

    public int[] OfEdge { get; }

    /// <summary>The same edges with the same cycles, where no two blocks share a vertex.</summary>
    public Graph Separate()
    {
        return Graph.Unchecked(_graph.VertexCount + Count, WithOwnHeads(_graph.From), WithOwnHeads(_graph.To));

        int[] WithOwnHeads(ImmutableArray<int> ends)
        {
            var renamed = new int[ends.Length];
            for (var edge = 0; edge < ends.Length; edge++)
            {
                renamed[edge] = ends[edge] == _heads[OfEdge[edge]] ? _graph.VertexCount + OfEdge[edge] : ends[edge];
            }

            return renamed;
        }
    }

    private static int[] LeastDepthReached(DepthFirstForest forest)
    {
        var reach = forest.Depth.ToArray();
        for (var edge = 0; edge < forest.Graph.EdgeCount; edge++)
        {
            var (upper, lower) = forest.Ends(edge);
            reach[lower] = Math.Min(reach[lower], forest.Depth[upper]);
        }

        for (var position = reach.Length - 1; position >= 0; position--)
        {
            var vertex = forest.Preorder[position];
            if (forest.Parent[vertex] is >= 0 and var parent)
            {
                reach[parent] = Math.Min(reach[parent], reach[vertex]);
            }
        }

        return reach;
    }
}
