using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Reductions;

/// <summary>
/// Sorts edges into classes of parallel edges or of edges in series. A class is named by one of its edges.
/// </summary>
internal static class EdgeClasses
{
    /// <summary>What <see cref="Series"/> gives a bridge in place of a class.</summary>
    public const int Bridge = -1;

    private const int NoVertex = -1;

    public static int[] Parallel(Graph graph)
    {
        // Each edge is seen from its higher end. For each vertex: the last such end, and its first edge from there.
        var lastSeen = new (int Visitor, int Edge)[graph.VertexCount];
        var classes = new int[graph.EdgeCount];
        var adjacency = graph.Adjacency;
        for (var vertex = 1; vertex < graph.VertexCount; vertex++)
        {
            for (var position = adjacency.Offsets[vertex]; position < adjacency.Offsets[vertex + 1]; position++)
            {
                var neighbour = adjacency.Neighbours[position];
                if (neighbour >= vertex)
                {
                    continue;
                }

                var edge = adjacency.Edges[position];
                if (lastSeen[neighbour].Visitor != vertex)
                {
                    lastSeen[neighbour] = (vertex, edge);
                }

                classes[edge] = lastSeen[neighbour].Edge;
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

        // For each size of cover, the nearest ancestor that has it. The stack remembers whom each ancestor displaced.
        var nearestWithCount = new int[forest.Graph.EdgeCount + 1];
        Array.Fill(nearestWithCount, NoVertex);
        Stack<(int Vertex, int Displaced)> ancestors = [];
        foreach (var vertex in forest.Preorder)
        {
            while (ancestors.Count > forest.Depth[vertex])
            {
                var (finished, displaced) = ancestors.Pop();
                nearestWithCount[covers[finished].Count] = displaced;
            }

            var cover = covers[vertex];
            var above = nearestWithCount[cover.Count];
            ancestors.Push((vertex, above));
            nearestWithCount[cover.Count] = vertex;

            var edge = forest.ParentEdge[vertex];
            if (edge == DepthFirstForest.None)
            {
                continue;
            }

            if (cover.Count == 0)
            {
                classes[edge] = Bridge;
            }
            else if (cover.Count == 1)
            {
                classes[edge] = cover.EdgeXor;
            }
            else if (above != NoVertex && cover.DeepestTop < forest.Depth[above])
            {
                // All of this cover passes over the ancestor's edge too, whose cover is no larger.
                classes[edge] = classes[forest.ParentEdge[above]];
            }
        }

        return classes;
    }

    /// <summary>The edges that have a classmate, the same one under both sortings, in rising order.</summary>
    public static int[] Twins(int[] first, int[] second)
    {
        var isFirstShared = SharedClasses(first);
        var isSecondShared = SharedClasses(second);
        var candidates = Enumerable.Range(0, first.Length).Where(HasClassmateInEach).ToArray();
        var repeated = RepeatedKeys(Array.ConvertAll(candidates, BothClasses));
        return Array.FindAll(candidates, edge => repeated.BinarySearch(BothClasses(edge)) >= 0);

        bool HasClassmateInEach(int edge) =>
            first[edge] != Bridge
            && second[edge] != Bridge
            && isFirstShared[first[edge]]
            && isSecondShared[second[edge]];

        long BothClasses(int edge) => ((long)first[edge] << 32) + second[edge];
    }

    /// <summary>Sorts the keys, and lists in order those that occur more than once.</summary>
    private static List<long> RepeatedKeys(long[] keys)
    {
        Array.Sort(keys);
        List<long> repeated = [];
        for (var index = 1; index < keys.Length; index++)
        {
            if (keys[index] == keys[index - 1])
            {
                repeated.Add(keys[index]);
            }
        }

        return repeated;
    }

    /// <summary>Marks the classes that have more than one edge.</summary>
    private static bool[] SharedClasses(int[] classes)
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

        // Leads from a vertex towards its nearest ancestor, itself included, that has no DeepestTop yet.
        var skip = Enumerable.Range(0, covers.Length).ToArray();
        for (var index = covers.Length - 1; index >= 0; index--)
        {
            var vertex = forest.Preorder[index];
            var depth = forest.Depth[vertex];
            for (var position = adjacency.Offsets[vertex]; position < adjacency.Offsets[vertex + 1]; position++)
            {
                var other = adjacency.Neighbours[position];
                var edge = adjacency.Edges[position];
                var leadsDown = forest.Depth[other] > depth;
                var lowerEnd = leadsDown ? other : vertex;
                if (edge == forest.ParentEdge[lowerEnd])
                {
                    continue;
                }

                // A back edge enters the covers at its lower end, and leaves them at its top.
                covers[vertex].Count += leadsDown ? -1 : 1;
                covers[vertex].EdgeXor ^= edge;
                if (!leadsDown)
                {
                    continue;
                }

                // Deeper tops come first, so the first back edge over a vertex has the deepest.
                var below = FirstUncovered(skip, lowerEnd);
                while (forest.Depth[below] > depth)
                {
                    covers[below].DeepestTop = depth;
                    skip[below] = forest.Parent[below];
                    below = FirstUncovered(skip, below);
                }
            }

            var parent = forest.Parent[vertex];
            if (parent != DepthFirstForest.None)
            {
                covers[parent].Count += covers[vertex].Count;
                covers[parent].EdgeXor ^= covers[vertex].EdgeXor;
            }
        }

        return covers;
    }

    private static int FirstUncovered(int[] skip, int vertex)
    {
        while (skip[vertex] != vertex)
        {
            var twoAhead = skip[skip[vertex]];
            skip[vertex] = twoAhead;
            vertex = twoAhead;
        }

        return vertex;
    }

    /// <summary>The back edges that pass over one tree edge.</summary>
    /// <param name="EdgeXor">The XOR of their numbers, which names the edge when there is only one.</param>
    /// <param name="DeepestTop">The greatest depth of their upper ends.</param>
    private record struct Cover(int Count, int EdgeXor, int DeepestTop);
}
