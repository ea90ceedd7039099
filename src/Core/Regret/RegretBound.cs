using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Regret;

internal static class RegretBound
{
    public static long Of(Graph graph, IntervalCosts costs) => 0;
}
