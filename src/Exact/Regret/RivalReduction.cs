using CstGrid.Core.Graphs;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Scenarios;

namespace CstGrid.Exact.Regret;

/// <summary>
/// Takes out of a kernel's rival side all that no tree can change. Each interval shrinks to the thresholds at which it
/// can matter, and the edges that every rival has, or that none needs, go. An open edge that goes leaves a loop.
/// </summary>
/// <remarks>Invariant: each tree's cost in the old kernel is its cost in the new one plus the offset.</remarks>
internal sealed class RivalReduction
{
    private readonly RegretKernel _kernel;
    private readonly Graph _graph;
    private readonly long[] _prices;
    private readonly long[] _lower;
    private readonly long[] _upper;
    private readonly bool[] _isGone;
    private readonly UnionFind _contracted;

    public RivalReduction(RegretKernel kernel)
    {
        _kernel = kernel;
        _graph = kernel.RivalSide;
        _prices = [.. kernel.Prices];
        _lower = [.. kernel.Lower];
        _upper = [.. kernel.Upper];
        _isGone = new bool[_graph.EdgeCount];
        _contracted = new UnionFind(_graph.VertexCount);

        CutUpperEnds();
        CutLowerEnds();
        Kernel = Build();
    }

    public RegretKernel Kernel { get; }

    public long Offset { get; private set; }

    /// <summary>The rival's cost in the new kernel when all edges are at their lower costs.</summary>
    public long LeastRivalCost { get; private set; }

    // No rival needs an edge at a cost for which the minimum forest at upper costs joins its ends. That forest stays.
    private void CutUpperEnds()
    {
        var inForest = Forests.Marks(_graph.EdgeCount, EdgeOrder.MinimumForest(_graph, _upper));
        var rival = new Rival(_kernel);
        for (var edge = 0; edge < inForest.Length; edge++)
        {
            if (!inForest[edge])
            {
                _upper[edge] = rival.BottleneckAtUpper(edge);
                _isGone[edge] = _upper[edge] <= _lower[edge];
            }
        }
    }

    // An edge of the minimum forest at lower costs stays in the rival until it passes the cheapest edge across its cut.
    private void CutLowerEnds()
    {
        var byLower = Array.FindAll(EdgeOrder.By(_lower), edge => !_isGone[edge]);
        var forest = EdgeOrder.GreedyForest(_graph, byLower);
        var standIns = StandIns.Of(_graph, forest, byLower);
        foreach (var edge in forest)
        {
            var standIn = standIns[edge];
            var raised = standIn == StandIns.None ? _upper[edge] : Math.Min(_upper[edge], _lower[standIn]);
            if (raised > _lower[edge])
            {
                _prices[edge] -= raised - _lower[edge];
                Offset += raised - _lower[edge];
                _lower[edge] = raised;
            }

            if (_lower[edge] == _upper[edge])
            {
                _contracted.Union(_graph.From[edge], _graph.To[edge]);
                Offset -= _lower[edge];
            }
            else
            {
                LeastRivalCost += _lower[edge];
            }
        }
    }

    private RegretKernel Build()
    {
        var openCount = _kernel.EdgeCount;
        List<int> kept = new(_graph.EdgeCount);
        List<int> live = new(_graph.EdgeCount);
        for (var edge = 0; edge < _graph.EdgeCount; edge++)
        {
            _isGone[edge] |= _contracted.Find(_graph.From[edge]) == _contracted.Find(_graph.To[edge]);
            if (!_isGone[edge])
            {
                live.Add(edge);
            }

            if (!_isGone[edge] || edge < openCount)
            {
                kept.Add(edge);
            }
        }

        var cut = new SubgraphCutter(_graph, _contracted).Cut([.. live]);
        var from = new int[kept.Count];
        var to = new int[kept.Count];
        var lower = new long[kept.Count];
        var upper = new long[kept.Count];
        var inCut = 0;
        for (var index = 0; index < kept.Count; index++)
        {
            var edge = kept[index];
            if (!_isGone[edge])
            {
                from[index] = cut.From[inCut];
                to[index] = cut.To[inCut];
                lower[index] = _lower[edge];
                upper[index] = _upper[edge];
                inCut++;
            }
        }

        var rivalSide = Graph.Unchecked(Math.Max(1, cut.VertexCount), from, to);
        return new RegretKernel(_kernel.TreeSide, rivalSide, _prices, lower, upper);
    }
}
