namespace CstGrid.Core.Graphs;

/// <summary>Forests as lists of edges, and as a mark for each edge of the graph.</summary>
internal static class Forests
{
    /// <summary>Kruskal's rule: the edges, in order, that close no cycle.</summary>
    public static int[] Complete(Graph graph, ReadOnlySpan<int> order)
    {
        var joined = new UnionFind(graph.VertexCount);
        List<int> forest = new(Math.Min(graph.VertexCount, order.Length));
        foreach (var edge in order)
        {
            if (joined.Union(graph.From[edge], graph.To[edge]))
            {
                forest.Add(edge);
            }
        }

        return [.. forest];
    }

    /// <summary>A forest's edges within a minor of its graph, less those that close a cycle there.</summary>
    /// <param name="edges">The number that each of the minor's edges has in the whole.</param>
    public static bool[] Restrict(bool[] inForest, Graph minor, int[] edges)
    {
        var inMinor = Array.ConvertAll(edges, edge => inForest[edge]);
        var forest = Complete(minor, EdgesOf(inMinor));
        return Marks(edges.Length, forest);
    }

    /// <summary>The size of a largest forest among the marked edges.</summary>
    public static int Rank(Graph graph, bool[] marks) => Complete(graph, EdgesOf(marks)).Length;

    public static bool IsForest(Graph graph, bool[] marks) => Rank(graph, marks) == marks.AsSpan().Count(true);

    public static bool[] Marks(int edgeCount, ReadOnlySpan<int> edges)
    {
        var marks = new bool[edgeCount];
        foreach (var edge in edges)
        {
            marks[edge] = true;
        }

        return marks;
    }

    public static int[] EdgesOf(bool[] inForest)
    {
        var edges = new int[inForest.AsSpan().Count(true) + 1];
        var count = WriteEdges(inForest, edges);
        return edges[..count];
    }

    /// <param name="edges">Has room for one more than the marked edges, which spares the loop a branch.</param>
    /// <returns>How many edges are marked.</returns>
    public static int WriteEdges(bool[] inForest, Span<int> edges)
    {
        var count = 0;
        for (var edge = 0; edge < inForest.Length; edge++)
        {
            edges[count] = edge;
            count += inForest[edge] ? 1 : 0;
        }

        return count;
    }
}
