using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Testing;

internal static class RegretInstances
{
    /// <summary>Random multigraphs. Narrow ranges make ties and zero-width intervals common, and half the costs are negative.</summary>
    public static IEnumerable<Instance> Random(int count, int maxVertices = 6, int maxEdges = 10)
    {
        var random = new Random(count + maxVertices);
        for (var made = 0; made < count; made++)
        {
            var graph = BruteForce.RandomGraph(random, maxVertices, maxEdges);
            var (spread, width) = (random.GetItems([0, 1, 3, 50], 1)[0], random.GetItems([1, 2, 4, 100], 1)[0]);
            var lower = graph.From.Select(_ => (long)random.Next(-spread, spread + 1)).ToArray();
            yield return new Instance(
                graph,
                new IntervalCosts(lower, [.. lower.Select(cost => cost + random.Next(width + 1))], 0)
            );
        }
    }

    /// <summary>The same intervals, stretched until a tree may cost nearly the most that is allowed, and with their ties broken.</summary>
    public static Instance Huge(Instance small)
    {
        const int Noise = 1000;
        var random = new Random(small.Graph.EdgeCount);
        var largest = small.Costs.Lower.Concat(small.Costs.Upper).Append(1).Max(Math.Abs);
        var factor = ((IntervalCosts.MaxTreeUnits / Math.Max(1, small.Graph.Rank)) - Noise) / largest;
        var lower = small.Costs.Lower.Select(cost => (cost * factor) - random.Next(Noise));
        var upper = small.Costs.Upper.Select(cost => (cost * factor) + random.Next(Noise));
        return new Instance(small.Graph, new IntervalCosts(lower, upper));
    }

    public static Instance AllAlike(Graph graph, long lower, long upper) =>
        new(graph, new IntervalCosts([.. graph.From.Select(_ => lower)], [.. graph.From.Select(_ => upper)], 0));
}
