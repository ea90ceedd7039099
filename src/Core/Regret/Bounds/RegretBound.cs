using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Core.Regret.Bounds;

/// <summary>
/// The midpoint tree's regret is at most twice the optimum (Kasperski and Zieliński 2006), and the optimum is a whole
/// number of units.
/// </summary>
internal static class RegretBound
{
    public static long Of(Graph graph, IntervalCosts costs) => From(ScenarioTree.Midpoint(graph, costs));

    public static long From(ScenarioTree midpoint) => (midpoint.Regret + 1) / 2;
}
