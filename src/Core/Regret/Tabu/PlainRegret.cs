using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Regret.Tabu;

/// <summary>
/// Regret by a whole minimum spanning tree, over edges sorted beforehand: the tests' oracle and the benchmark's
/// baseline.
/// </summary>
internal sealed class PlainRegret(Graph graph, IntervalCosts costs) : IPlainObjective
{
    private readonly WorstScenario _scenario = new(graph, costs);
    private readonly int[] _adversary = new int[graph.Rank];

    public long Of(ReadOnlySpan<int> tree, bool[] inTree) => _scenario.Regret(tree, inTree, _adversary);
}
