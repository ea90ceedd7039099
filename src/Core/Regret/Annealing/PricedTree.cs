using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>
/// The minimum tree at the <see cref="ExchangeWalk">prices</see> that another tree gives the edges, in near-linear
/// time. It makes all the exchanges that look good on their own, however far apart their two edges lie.
/// </summary>
internal static class PricedTree
{
    public static int[] Of(Graph graph, IntervalCosts costs, WorstScenario scenario, bool[] inTree)
    {
        var tree = Forests.EdgesOf(inTree);
        var adversary = new int[tree.Length];
        scenario.Regret(tree, inTree, adversary);

        var prices = costs.Upper.ToArray();
        var joins = new JoinHistory(graph, adversary);
        foreach (var edge in tree)
        {
            var costliest = adversary[joins.PositionThatJoins(graph.From[edge], graph.To[edge])];
            var bottleneck = scenario.CostOf(costliest, inTree[costliest]);
            prices[edge] -= Math.Max(0, bottleneck - costs.Lower[edge]);
        }

        foreach (var (edge, replacementCost) in Replacements(graph, scenario, inTree, adversary))
        {
            prices[edge] -= inTree[edge] ? 0 : replacementCost - costs.Lower[edge];
        }

        return EdgeOrder.MinimumForest(graph, prices);
    }

    /// <summary>The cheapest edge across each of the adversary's edges: at the latest, that edge itself, raised.</summary>
    private static List<(int Edge, long Cost)> Replacements(
        Graph graph,
        WorstScenario scenario,
        bool[] inTree,
        int[] adversary
    )
    {
        var forest = new PreorderForest(graph);
        forest.Load(adversary);
        var inAdversary = Forests.Marks(graph.EdgeCount, adversary);
        List<(int Edge, long Cost)> replacements = new(adversary.Length);
        foreach (var (edge, isUpper) in scenario.CheapestFirst)
        {
            var competesAtUpper = inTree[edge] || inAdversary[edge];
            if (isUpper != competesAtUpper)
            {
                continue;
            }

            foreach (var node in forest.OpenPath(edge))
            {
                replacements.Add((forest.EdgeOf(node), scenario.CostOf(edge, isUpper)));
                forest.Contract(node);
            }
        }

        return replacements;
    }
}
