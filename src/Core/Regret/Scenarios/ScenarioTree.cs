using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Regret.Scenarios;

/// <summary>The minimum spanning forest of one choice of costs, and its regret.</summary>
internal sealed record ScenarioTree(int[] Edges, long Regret)
{
    public static ScenarioTree Midpoint(Graph graph, IntervalCosts costs)
    {
        // Twice the midpoints are whole numbers, and in the same order.
        var doubledMidpoints = costs.Lower.Zip(costs.Upper, (lower, upper) => lower + upper).ToArray();
        return Of(graph, costs, doubledMidpoints);
    }

    public static ScenarioTree Upper(Graph graph, IntervalCosts costs) => Of(graph, costs, costs.Upper.AsSpan());

    public ScenarioTree OrBetter(ScenarioTree other) => other.Regret < Regret ? other : this;

    private static ScenarioTree Of(Graph graph, IntervalCosts costs, ReadOnlySpan<long> scenario)
    {
        var edges = EdgeOrder.MinimumForest(graph, scenario);
        return new ScenarioTree(edges, Objective.OfSolverTree(new Instance(graph, costs), edges));
    }
}
