using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Regret.Scenarios;

/// <summary>The minimum spanning forest of one choice of costs, and its regret.</summary>
internal sealed record ScenarioTree(int[] Edges, long Regret)
{
    public static ScenarioTree Midpoint(Graph graph, IntervalCosts costs) =>
        Of(graph, costs, MidpointEdges(graph, costs));

    public static int[] MidpointEdges(Graph graph, IntervalCosts costs)
    {
        // Twice the midpoints are whole numbers, and in the same order.
        var doubledMidpoints = costs.Lower.Zip(costs.Upper, (lower, upper) => lower + upper).ToArray();
        return EdgeOrder.MinimumForest(graph, doubledMidpoints);
    }

    public static ScenarioTree Upper(Graph graph, IntervalCosts costs) =>
        Of(graph, costs, EdgeOrder.MinimumForest(graph, costs.Upper.AsSpan()));

    public ScenarioTree OrBetter(ScenarioTree other) => other.Regret < Regret ? other : this;

    private static ScenarioTree Of(Graph graph, IntervalCosts costs, int[] edges) =>
        new(edges, Objective.OfSolverTree(new Instance(graph, costs), edges));
}
