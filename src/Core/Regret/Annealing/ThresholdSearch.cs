using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>
/// The central search at one cost threshold. Regret is a sum over all thresholds, and at each the edges whose intervals
/// span it pose a problem of the central kind.
/// </summary>
internal sealed class ThresholdSearch
{
    private const long Patience = 16;
    private const long LeastEffortBeforeStuck = 1000;

    private readonly Graph _graph;
    private readonly IntervalCosts _costs;
    private readonly int[] _spanning;
    private readonly IStepwiseSearch _search;
    private readonly IEnumerator<SearchStep> _steps;
    private long _workAtLastGain;

    public ThresholdSearch(Graph graph, IntervalCosts costs, long threshold, Func<Graph, IStepwiseSearch> searchOf)
    {
        _graph = graph;
        _costs = costs;

        // At the threshold, an edge below it joins its ends in every scenario, and an edge above it in none.
        var joined = new UnionFind(graph.VertexCount);
        var edges = Enumerable.Range(0, graph.EdgeCount);
        foreach (var edge in edges.Where(edge => costs.Upper[edge] <= threshold))
        {
            joined.Union(graph.From[edge], graph.To[edge]);
        }

        bool IsLoop(int edge) => joined.Find(graph.From[edge]) == joined.Find(graph.To[edge]);
        _spanning = [.. edges.Where(edge => costs.Lower[edge] <= threshold && !IsLoop(edge))];
        _search = searchOf(new SubgraphCutter(graph, joined).Cut(_spanning));
        _steps = _search.Steps().GetEnumerator();
    }

    public long Work { get; private set; }

    public bool IsProven { get; private set; }

    /// <summary>Whether nearly all of its work has come after its last gain.</summary>
    public bool IsStuck => Work > Patience * Math.Max(_workAtLastGain, LeastEffortBeforeStuck * _spanning.Length);

    public IEnumerable<SearchStep> Advance(long work)
    {
        var end = Work + work;
        while (Work < end)
        {
            if (!_steps.MoveNext())
            {
                IsProven = true;
                yield break;
            }

            Work += _steps.Current.Work;
            if (_steps.Current.Gain > 0)
            {
                _workAtLastGain = Work;
            }

            yield return new SearchStep(_steps.Current.Work);
        }
    }

    /// <summary>The minimum tree when the central tree's edges cost their least, and all others their most.</summary>
    public int[] Tree()
    {
        var scenario = _costs.Upper.ToArray();
        foreach (var edge in _search.Tree())
        {
            scenario[_spanning[edge]] = _costs.Lower[_spanning[edge]];
        }

        return EdgeOrder.MinimumForest(_graph, scenario);
    }
}
