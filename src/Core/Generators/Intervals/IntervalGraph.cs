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

    public static int Edges(int vertices) => vertices * (vertices - 1) / 2;

    /// <param name="interval">Asked once for each pair of vertices, in dictionary order.</param>
    public static GeneratedInstance Complete(int vertices, Func<int, int, (long Lower, long Upper)> interval)
    {
        var edges = Edges(vertices);
        var (from, to, lower, upper) = (new int[edges], new int[edges], new long[edges], new long[edges]);
        for (int first = 0, edge = 0; first < vertices; first++)
        {
            for (var second = first + 1; second < vertices; second++, edge++)
            {
                (from[edge], to[edge], (lower[edge], upper[edge])) = (first, second, interval(first, second));
            }
        }

        return new GeneratedInstance(
            new Instance(Graph.Unchecked(vertices, from, to), new IntervalCosts(lower, upper, decimals: 2))
        );
    }
}
