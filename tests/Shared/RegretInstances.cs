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

    /// <summary>Multigraphs whose intervals lie at a few scales that touch, overlap a little or lie apart.</summary>
    public static IEnumerable<Instance> AtSeveralScales(int count, int vertices, int edges)
    {
        var random = new Random(count + vertices);
        for (var made = 0; made < count; made++)
        {
            var from = Enumerable.Range(0, edges).Select(_ => random.Next(vertices)).ToArray();
            var reach = random.Next(3, vertices + 1);
            var graph = new Graph(vertices, from, from.Select(vertex => (vertex + random.Next(1, reach)) % vertices));

            var width = random.GetItems([2, 4, 12], 1)[0];
            var spread = random.Next((width / 2) + 1);
            var distance = width + random.Next(-spread - 1, 2);
            var scales = random.Next(1, 4);
            var lower = new long[edges];
            var upper = new long[edges];
            for (var edge = 0; edge < edges; edge++)
            {
                var start = distance * (random.Next(scales) - 1);
                lower[edge] = start + random.Next(spread + 1);
                upper[edge] = start + width - random.Next(spread + 1);
            }

            yield return new Instance(graph, new IntervalCosts(lower, upper));
        }
    }

    /// <summary>The same intervals, stretched nearly to the limit on a tree's cost, and with their ties broken.</summary>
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
