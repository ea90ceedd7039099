using CstGrid.Core.Graphs;

namespace CstGrid.Exact.Attempts;

/// <summary>What work on a graph costs, in nominal seconds. A graph's size is its vertices plus its edges.</summary>
internal static class Prices
{
    private const double StepInCache = 4e-9;
    private const double StepsPerComparison = 1.2;

    // Steps slow down as a graph outgrows the caches: a little when they go through it in order, much when they jump.
    private const double SizeToSlowInOrder = 400_000;
    private const double MostSlowdownInOrder = 1;
    private const double SizeToSlowScattered = 70_000;
    private const double MostSlowdownScattered = 3;

    // Vertices whose numbers differ by more than this lie far apart in memory.
    private const int FarApart = 2048;
    private const int SampledEdges = 64;

    /// <summary>One step of a <see cref="Core.StepCounter"/>, in work that follows the graph's edges.</summary>
    public static double Step(Graph graph) => Step(graph, Scatter(graph));

    /// <summary>The same in work that goes by the edges' costs, and so jumps about in any graph.</summary>
    public static double ScatteredStep(Graph graph) => Step(graph, scatter: 1);

    /// <summary>A pass that takes so many steps for each vertex and each edge.</summary>
    public static double Pass(Graph graph, double stepsEach) => Step(graph) * stepsEach * Size(graph);

    /// <summary>Sorting the edges, and Kruskal's algorithm after it.</summary>
    public static double Sort(Graph graph)
    {
        var comparisons = (double)graph.EdgeCount * int.Log2(graph.EdgeCount);
        return (StepInCache * StepsPerComparison * comparisons) + (ScatteredStep(graph) * Size(graph));
    }

    private static double Step(Graph graph, double scatter)
    {
        var inOrder = Math.Min(Size(graph) / SizeToSlowInOrder, MostSlowdownInOrder);
        var scattered = Math.Min(Size(graph) / SizeToSlowScattered, MostSlowdownScattered);
        return StepInCache * (1 + inOrder + (scatter * scattered));
    }

    /// <summary>The share of the edges whose ends lie far apart, or far from those of the edge before.</summary>
    private static double Scatter(Graph graph)
    {
        if (graph.VertexCount <= FarApart || graph.EdgeCount <= SampledEdges)
        {
            return 0;
        }

        var stride = (graph.EdgeCount - 1) / SampledEdges;
        var farEdges = 0;
        for (var sample = 1; sample <= SampledEdges; sample++)
        {
            var edge = sample * stride;
            var length = Math.Abs(graph.From[edge] - graph.To[edge]);
            var jump = Math.Abs(graph.From[edge] - graph.From[edge - 1]);
            farEdges += Math.Max(length, jump) > FarApart ? 1 : 0;
        }

        return (double)farEdges / SampledEdges;
    }

    private static double Size(Graph graph) => (double)graph.VertexCount + graph.EdgeCount;
}
