using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Analysis.Judging;

/// <summary>Hashes of an instance's edges and costs that ignore the order of the edges and of their ends.</summary>
internal static class GraphFingerprint
{
    /// <summary>
    /// One with the vertices in their stored order, which renaming keeps, and one with them in the order of their
    /// names, which shuffling an edge list keeps.
    /// </summary>
    public static ulong[] AllOf(Instance instance)
    {
        var vertices = new int[instance.Graph.VertexCount];
        for (var vertex = 0; vertex < vertices.Length; vertex++)
        {
            vertices[vertex] = vertex;
        }

        if (instance.VertexNames is not { } names)
        {
            return [Of(instance, vertices)];
        }

        // Shorter names first, so that numbers rise whether they start at 0 or 1, or follow a letter.
        var byName = vertices
            .OrderBy(vertex => names[vertex].Length)
            .ThenBy(vertex => names[vertex], StringComparer.Ordinal);
        var places = new int[vertices.Length];
        foreach (var (place, vertex) in byName.Index())
        {
            places[vertex] = place;
        }

        return [Of(instance, vertices), Of(instance, places)];
    }

    /// <summary>Of which vertices are joined, whatever the costs and however many edges join them.</summary>
    public static ulong OfNetwork(Graph graph)
    {
        var links = Enumerable.Range(0, graph.EdgeCount).Select(edge => OfEnds(graph.From[edge], graph.To[edge]));
        return links.Distinct().Aggregate(0UL, (sum, link) => sum + link);
    }

    private static ulong Of(Instance instance, int[] places)
    {
        var graph = instance.Graph;
        var sum = 0UL;
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            var hash = OfEnds(places[graph.From[edge]], places[graph.To[edge]]);
            if (instance.Costs is { } costs)
            {
                hash = MixCost(hash, costs.Lower[edge], costs.Decimals);
                hash = MixCost(hash, costs.Upper[edge], costs.Decimals);
            }

            sum += hash;
        }

        return sum;
    }

    private static ulong OfEnds(int from, int to) => Mix(Mix(0, Math.Min(from, to)), Math.Max(from, to));

    // 1.50 is the same cost as 1.5.
    private static ulong MixCost(ulong hash, long units, int decimals)
    {
        while (decimals > 0 && units % 10 == 0)
        {
            units /= 10;
            decimals--;
        }

        return Mix(Mix(hash, units), decimals);
    }

    // A step of SplitMix64.
    private static ulong Mix(ulong hash, long value)
    {
        var mixed = hash + (ulong)value + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
