using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Reductions;

/// <summary>Sorts edges into classes of parallel edges or of edges in series. A class is named by one of its edges.</summary>
internal static class EdgeClasses
{
    public const int Bridge = -1;

    public static int[] Parallel(Graph graph)
    {
        var classes = new int[graph.EdgeCount];
        var lastSeen = new (int Visitor, int Edge)[graph.VertexCount];
        var adjacency = graph.Adjacency;
        for (var vertex = 1; vertex < graph.VertexCount; vertex++)
        {
            for (var position = adjacency.Offsets[vertex]; position < adjacency.Offsets[vertex + 1]; position++)
            {
                if (adjacency.Neighbours[position] is var neighbour && neighbour < vertex)
                {
                    if (lastSeen[neighbour].Visitor != vertex)
                    {
                        lastSeen[neighbour] = (vertex, adjacency.Edges[position]);
                    }

                    classes[adjacency.Edges[position]] = lastSeen[neighbour].Edge;
                }
            }
        }

        return classes;
    }

    /// <summary>
    /// Two edges are in series when they form a cut, as any two of a chain do. For tree edges that means
    /// that the same back edges pass over both; a back edge is in series with those over which it alone passes.
    /// </summary>
    public static int[] Series(DepthFirstForest forest)
    {
        var covers = Covers(forest);
        var classes = Enumerable.Range(0, forest.Graph.EdgeCount).ToArray();
        var nearestWithCount = new int[forest.Graph.EdgeCount + 1];
        Array.Fill(nearestWithCount, -1);
        Stack<(int Vertex, int Shadowed)> ancestors = [];
        foreach (var vertex in forest.Preorder)
        {
            while (ancestors.Count > forest.Depth[vertex])
            {
                var (left, shadowed) = ancestors.Pop();
                nearestWithCount[covers[left].Count] = shadowed;
            }

            var cover = covers[vertex];
            var above = nearestWithCount[cover.Count];
            ancestors.Push((vertex, above));
            nearestWithCount[cover.Count] = vertex;
            if (forest.ParentEdge[vertex] is >= 0 and var edge)
            {
                classes[edge] = cover.Count switch
                {
                    0 => Bridge,
                    1 => cover.EdgeXor,
                    _ => above >= 0 && cover.DeepestTop < forest.Depth[above]
                        ? classes[forest.ParentEdge[above]]
                        : edge,
                };
            }
        }

        return classes;
    }

    /// <summary>The edges that have a classmate, the same one under both sortings.</summary>
    public static IEnumerable<int> Twins(int[] first, int[] second)
    {
        var (firstShared, secondShared) = (Shared(first), Shared(second));
        var candidates = Enumerable
            .Range(0, first.Length)
            .Where(edge =>
                first[edge] != Bridge
                && second[edge] != Bridge
                && firstShared[first[edge]]
                && secondShared[second[edge]]
            )
            .ToArray();
        var keys = Array.ConvertAll(candidates, edge => ((long)first[edge] << 32) + second[edge]);
        var sorted = keys.Order().ToArray();
        var repeated = sorted.Where((key, index) => index > 0 && sorted[index - 1] == key).ToArray();
        return candidates.Where((_, index) => repeated.AsSpan().BinarySearch(keys[index]) >= 0);
    }

    private static bool[] Shared(int[] classes)
    {
        var shared = new bool[classes.Length];
        for (var edge = 0; edge < classes.Length; edge++)
        {
            if (classes[edge] != edge && classes[edge] != Bridge)
            {
                shared[classes[edge]] = true;
            }
        }

        return shared;
    }

    /// <summary>For each vertex, the back edges that pass over the edge to its parent.</summary>
    private static Cover[] Covers(DepthFirstForest forest)
    {
        var adjacency = forest.Graph.Adjacency;
        var covers = new Cover[forest.Graph.VertexCount];
        var skip = Enumerable.Range(0, covers.Length).ToArray();
        for (var index = covers.Length - 1; index >= 0; index--)
        {
            var vertex = forest.Preorder[index];
            var depth = forest.Depth[vertex];
            for (var position = adjacency.Offsets[vertex]; position < adjacency.Offsets[vertex + 1]; position++)
            {
                var (other, edge) = (adjacency.Neighbours[position], adjacency.Edges[position]);
                var leadsDown = forest.Depth[other] > depth;
                if (edge == forest.ParentEdge[leadsDown ? other : vertex])
                {
                    continue;
                }

                covers[vertex].Count += leadsDown ? -1 : 1;
                covers[vertex].EdgeXor ^= edge;

                // Deeper tops come first, so the first back edge over a vertex has the deepest.
                while (leadsDown && forest.Depth[other = FirstUncovered(other)] > depth)
                {
                    covers[other].DeepestTop = depth;
                    skip[other] = forest.Parent[other];
                }
            }

            if (forest.Parent[vertex] is >= 0 and var parent)
            {
                covers[parent].Count += covers[vertex].Count;
                covers[parent].EdgeXor ^= covers[vertex].EdgeXor;
            }
        }

        return covers;

        int FirstUncovered(int vertex)
        {
            while (skip[vertex] != vertex)
            {
                vertex = skip[vertex] = skip[skip[vertex]];
            }

            return vertex;
        }
    }

    private record struct Cover(int Count, int EdgeXor, int DeepestTop);
}
