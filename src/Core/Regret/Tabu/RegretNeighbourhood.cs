using System.Collections.Immutable;
using System.Diagnostics;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Regret.Tabu;

/// <summary>
/// The regret problem's neighbourhood. A move changes the regret by what it adds to the tree's worst cost, less what it
/// adds to the adversary's.
/// </summary>
/// <remarks>
/// Invariants: the flags mark exactly the tree's edges; a chosen move removes an edge of the added edge's cycle; and
/// the <see cref="Adversary"/> is that of the current tree, so a move's price is exact and no estimate.
/// </remarks>
internal readonly struct RegretNeighbourhood : INeighbourhood
{
    // Above the change of any removal, with room to add a cost without overflow.
    private const long NoRemoval = long.MaxValue / 2;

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
        _upper = costs.Upper;
        _rng = rng;
        _tree = new int[graph.Rank];
        _inTree = new bool[graph.EdgeCount];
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
        Debug.Assert(_inTree[move.Removed] && !_inTree[move.Added], "The move does not fit the tree's flags.");
        _tree[Array.IndexOf(_tree, move.Removed)] = move.Added;
        _inTree[move.Removed] = false;
        _inTree[move.Added] = true;
        _adversary.Repair(move.Removed, move.Added, _tree);
    }

    public bool TryFindBestMove(TabuLists tabu, out Move move)
    {
        _forest.Load(_tree);
        var bestRemoval = PriceRemovals(tabu);
        var best = new BestMoves(_rng);
        OfferAdversaryEdges(tabu, ref best);
        OfferOtherEdges(tabu, bestRemoval, ref best);

        var isFound = best.TryGet(out move);
        Debug.Assert(!isFound || RemovesFromCycle(move), "The removed edge is not on the added edge's cycle.");
        return isFound;
    }

    /// <summary>Prices the removal of each tree edge, and contracts the tabu ones.</summary>
    /// <returns>The least change that an allowed removal makes on its own.</returns>
    private long PriceRemovals(TabuLists tabu)
    {
        var bestRemoval = NoRemoval;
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

        return bestRemoval;
    }

    /// <summary>Offers the moves that add an edge of the adversary's forest.</summary>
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
                // The joint saving is never negative, so it need not be worked out for a move that is already behind.
                var atLeast = addition + _removal[node];
                if (atLeast <= best.Change)
                {
                    var removed = _forest.EdgeOf(node);
                    if (tabu.Allows(removed))
                    {
                        var change = atLeast + _adversary.JointSaving(removed, added);
                        best.Offer(new Move(removed, added, change));
                    }
                }
            }
        }
    }

    /// <summary>
    /// Offers the moves that add an edge of neither tree. Such an edge just adds its upper cost, so they are tried
    /// cheapest first, and a tree edge is contracted once its moves fall behind the best one.
    /// </summary>
    private void OfferOtherEdges(TabuLists tabu, long bestRemoval, ref BestMoves best)
    {
        foreach (var added in _byUpper)
        {
            var addition = _upper[added];
            if (addition + bestRemoval > best.Change)
            {
                return;
            }

            if (_inTree[added] || _adversary.Contains(added) || !tabu.Allows(added))
            {
                continue;
            }

            foreach (var node in _forest.OpenPath(added))
            {
                var change = addition + _removal[node];
                if (change > best.Change)
                {
                    _forest.Contract(node);
                }
                else
                {
                    best.Offer(new Move(_forest.EdgeOf(node), added, change));
                }
            }
        }
    }

    private bool RemovesFromCycle(Move move) => _forest.Separates(_forest.NodeOf(move.Removed), move.Added);
}
