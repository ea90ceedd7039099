using System.Collections.Immutable;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Regret.Tabu;

/// <summary>The regret problem's neighbourhood. A move changes the regret by what it adds to the tree's worst cost, less what it adds to the adversary's.</summary>
internal readonly struct RegretNeighbourhood : INeighbourhood
{
    private readonly ImmutableArray<long> _upper;
    private readonly Rng _rng;
    private readonly int[] _tree;
    private readonly bool[] _inTree;
    private readonly int[] _byUpper;
    private readonly PreorderForest _forest;
    private readonly Adversary _adversary;

    // By node: the change that removing its edge makes on its own.
    private readonly long[] _removal;

    public RegretNeighbourhood(Graph graph, IntervalCosts costs, Rng rng)
    {
        (_upper, _rng) = (costs.Upper, rng);
        (_tree, _inTree) = (new int[graph.Rank], new bool[graph.EdgeCount]);
        _removal = new long[graph.VertexCount];
        _byUpper = EdgeOrder.By(costs.Upper.AsSpan());
        _forest = new PreorderForest(graph);
        _adversary = new Adversary(graph, costs, _inTree);
    }

    public long Objective => _adversary.Regret;

    public ReadOnlySpan<int> Tree => _tree;

    public void Load(ReadOnlySpan<int> tree)
    {
        tree.CopyTo(_tree);
        Array.Clear(_inTree);
        foreach (var edge in tree)
        {
            _inTree[edge] = true;
        }

        _adversary.Load(_tree);
    }

    public void Apply(Move move)
    {
        _tree[Array.IndexOf(_tree, move.Removed)] = move.Added;
        (_inTree[move.Removed], _inTree[move.Added]) = (false, true);
        _adversary.Repair(move.Removed, move.Added, _tree);
    }

    public bool TryFindBestMove(TabuLists tabu, out Move move)
    {
        var (best, bestRemoval) = (new BestMoves(_rng), long.MaxValue / 2);
        _forest.Load(_tree);
        foreach (var edge in _tree)
        {
            var node = _forest.NodeOf(edge);
            _removal[node] = _adversary.Saving(edge) - _upper[edge];
            if (tabu.Allows(edge))
            {
                bestRemoval = Math.Min(bestRemoval, _removal[node]);
            }
            else
            {
                _forest.Contract(node);
            }
        }

        OfferAdversaryEdges(tabu, ref best);
        OfferPlainEdges(tabu, bestRemoval, ref best);
        return best.TryGet(out move);
    }

    private void OfferAdversaryEdges(TabuLists tabu, ref BestMoves best)
    {
        foreach (var added in _adversary.Edges)
        {
            if (_inTree[added] || !tabu.Allows(added))
            {
                continue;
            }

            var addition = _upper[added] - _adversary.Surcharge(added);
            foreach (var node in _forest.Path(added))
            {
                if (addition + _removal[node] is var atLeast && atLeast <= best.Chosen.Change)
                {
                    var removed = _forest.EdgeOf(node);
                    if (tabu.Allows(removed))
                    {
                        best.Offer(new Move(removed, added, atLeast + _adversary.JointSaving(removed, added)));
                    }
                }
            }
        }
    }

    /// <summary>An edge in neither tree just adds its upper cost, so a tree edge is done with once its rivals, cheapest first, fall behind the best move.</summary>
    private void OfferPlainEdges(TabuLists tabu, long bestRemoval, ref BestMoves best)
    {
        foreach (var added in _byUpper)
        {
            var addition = _upper[added];
            if (addition + bestRemoval > best.Chosen.Change)
            {
                return;
            }

            if (_inTree[added] || _adversary.Contains(added) || !tabu.Allows(added))
            {
                continue;
            }

            foreach (var node in _forest.OpenPath(added))
            {
                if (addition + _removal[node] > best.Chosen.Change)
                {
                    _forest.Contract(node);
                }
                else
                {
                    best.Offer(new Move(_forest.EdgeOf(node), added, addition + _removal[node]));
                }
            }
        }
    }
}
