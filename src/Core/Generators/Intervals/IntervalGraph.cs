using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Generators.Intervals;

/// <summary>What the interval generators share: a complete graph, with costs in whole hundredths.</summary>
internal static class IntervalGraph
{
    public const long UnitsInOne = 100;

    public static Parameter Vertices { get; } =
        new("vertices", ParameterKind.Whole, 30, 2, 3000, "The number of vertices.");

    public static int VertexCount(ParameterSet parameters) => (int)parameters.Whole(Vertices);

    public static long EdgeCount(ParameterSet parameters) => EdgeList.PairCount(VertexCount(parameters));

    /// <param name="interval">Asked once for each pair of vertices, in dictionary order.</param>
    public static GeneratedInstance Complete(int vertices, Func<int, int, (long Lower, long Upper)> interval)
    {
        var edgeCount = (int)EdgeList.PairCount(vertices);
        var from = new int[edgeCount];
        var to = new int[edgeCount];
        var lower = new long[edgeCount];
        var upper = new long[edgeCount];
        var edge = 0;
        for (var first = 0; first < vertices; first++)
        {
            for (var second = first + 1; second < vertices; second++)
            {
                from[edge] = first;
                to[edge] = second;
                (lower[edge], upper[edge]) = interval(first, second);
                edge++;
            }
        }

        var graph = Graph.Unchecked(vertices, from, to);
        var costs = new IntervalCosts(lower, upper, decimals: 2);
        return new GeneratedInstance(new Instance(graph, costs));
    }
}
