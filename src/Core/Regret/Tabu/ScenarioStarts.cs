using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Regret.Tabu;

/// <summary>
/// A given tree, and after it the minimum spanning forests of random scenarios: unlike most random trees, those could
/// be optimal.
/// </summary>
internal sealed class ScenarioStarts(Graph graph, IntervalCosts costs, int[] first, Rng rng) : IStartingTrees
{
    // Fractions of a unit shuffle the edges whose intervals hold only a few whole values.
    private const long StepsPerUnit = 16;

    private readonly long[] _scenario = new long[graph.EdgeCount];
    private bool _started;

    public ReadOnlySpan<int> Next()
    {
        if (!_started)
        {
            _started = true;
            return first;
        }

        for (var edge = 0; edge < _scenario.Length; edge++)
        {
            var lower = StepsPerUnit * costs.Lower[edge];
            var width = StepsPerUnit * (costs.Upper[edge] - costs.Lower[edge]);
            _scenario[edge] = lower + rng.Next(width + 1);
        }

        return EdgeOrder.MinimumForest(graph, _scenario);
    }
}
