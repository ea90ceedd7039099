using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Testing;

/// <summary>Objectives straight from their definitions, by listing every spanning forest. For up to about 16 edges.</summary>
internal static class BruteForce
{
    public static List<int[]> SpanningForests(Graph graph)
    {
        List<int[]> forests = [];
        Extend([.. Enumerable.Range(0, graph.VertexCount)], [], 0);
        var largest = forests.Max(forest => forest.Length);
        return [.. forests.Where(forest => forest.Length == largest)];

        void Extend(int[] labels, int[] chosen, int firstEdge)
        {
            forests.Add(chosen);
            for (var edge = firstEdge; edge < graph.EdgeCount; edge++)
            {
                var (kept, merged) = (labels[graph.From[edge]], labels[graph.To[edge]]);
                if (kept != merged)
                {
                    Extend([.. labels.Select(label => label == merged ? kept : label)], [.. chosen, edge], edge + 1);
                }
            }
        }
    }

    /// <summary>The most that any rival forest can gain on <paramref name="tree"/>: distance, or regret when there are costs.</summary>
    public static long Objective(Instance instance, int[] tree, List<int[]> forests) =>
        forests.Max(rival =>
            tree.Except(rival).Sum(edge => instance.Costs?.Upper[edge] ?? 1)
            - rival.Except(tree).Sum(edge => instance.Costs?.Lower[edge] ?? 0)
        );

    public static long Optimum(Instance instance)
    {
        var graph = instance.Graph;
        var masks = SpanningForests(graph).Select(forest => forest.Sum(edge => 1 << edge)).ToArray();
        var upper = SubsetSums(graph.EdgeCount, edge => instance.Costs?.Upper[edge] ?? 1);
        var lower = SubsetSums(graph.EdgeCount, edge => instance.Costs?.Lower[edge] ?? 0);
        return masks.Min(tree => masks.Max(rival => upper[tree & ~rival] - lower[rival & ~tree]));
    }

    /// <summary>A random multigraph without self-loops, possibly disconnected.</summary>
    public static Graph RandomGraph(Random random, int maxVertices = 7, int maxEdges = 12)
    {
        var vertices = random.Next(2, maxVertices + 1);
        var from = Enumerable.Range(0, random.Next(maxEdges + 1)).Select(_ => random.Next(vertices)).ToArray();
        return new Graph(vertices, from, [.. from.Select(vertex => (vertex + random.Next(1, vertices)) % vertices)]);
    }

    private static long[] SubsetSums(int count, Func<int, long> cost)
    {
        var sums = new long[1 << count];
        for (var mask = 1; mask < sums.Length; mask++)
        {
            sums[mask] = sums[mask & (mask - 1)] + cost(int.TrailingZeroCount(mask));
        }

        return sums;
    }
}
