using System.Collections.Immutable;

namespace CstGrid.Core.Graphs;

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

        // The block of the edge from each vertex to its parent.
        var blockAbove = new int[_graph.VertexCount];
        foreach (var vertex in forest.Preorder)
        {
            var parent = forest.Parent[vertex];
            if (parent == DepthFirstForest.None)
            {
                continue;
            }

            var opensBlock = reach[vertex] >= forest.Depth[parent];
            if (opensBlock)
            {
                blockAbove[vertex] = _heads.Count;
                _heads.Add(parent);
            }
            else
            {
                blockAbove[vertex] = blockAbove[parent];
            }
        }

        OfEdge = new int[_graph.EdgeCount];
        for (var edge = 0; edge < OfEdge.Length; edge++)
        {
            OfEdge[edge] = blockAbove[forest.Ends(edge).Lower];
        }
    }

    public int Count => _heads.Count;

    /// <summary>The block of each edge.</summary>
    public int[] OfEdge { get; }

    /// <summary>The same edges with the same cycles, where no two blocks share a vertex.</summary>
    public Graph Separate() =>
        Graph.Unchecked(_graph.VertexCount + Count, WithOwnHeads(_graph.From), WithOwnHeads(_graph.To));

    /// <summary>Gives each block a new vertex in place of its head.</summary>
    private int[] WithOwnHeads(ImmutableArray<int> ends)
    {
        var renamed = new int[ends.Length];
        for (var edge = 0; edge < ends.Length; edge++)
        {
            var block = OfEdge[edge];
            renamed[edge] = ends[edge] == _heads[block] ? _graph.VertexCount + block : ends[edge];
        }

        return renamed;
    }

    /// <summary>For each vertex, the least depth that an edge from its subtree reaches: Tarjan's low point.</summary>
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
            var parent = forest.Parent[vertex];
            if (parent != DepthFirstForest.None)
            {
                reach[parent] = Math.Min(reach[parent], reach[vertex]);
            }
        }

        return reach;
    }
}
