using System.Diagnostics;
using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Tabu.Dense;

/// <summary>
/// The central problem's neighbourhood on bit rows. Adding a bridge of the cotree improves Δ when the removed edge is
/// inner and does not span that bridge. Any other move is neutral when it adds a bridge or removes an inner edge, and
/// worsening when it does neither.
/// </summary>
/// <remarks>
/// Invariants, after every load and move: each edge is in one slot of the tree or in one place among the cotree's
/// edges; the tree's path between the ends of a slot's edge is that slot; the objective is the cotree's rank; the inner
/// slots are those whose ends the cotree connects; and each listed bridge is the only cotree edge across its cut.
/// </remarks>
internal readonly struct DenseNeighbourhood : INeighbourhood
{
    private const short Unplaced = -1;

    private readonly Graph _graph;
    private readonly Rng _rng;
    private readonly BitTree _tree;
    private readonly BitCotree _cotree;
    private readonly CotreeEdge[] _cotreeEdges;

    // An edge's slot in the tree, or its place among the cotree's edges.
    private readonly short[] _placeOf;

    /// <param name="rows">From <see cref="BitRows.Of"/>.</param>
    public DenseNeighbourhood(Graph graph, Bits[] rows, Rng rng, RentedArrays arrays)
    {
        _graph = graph;
        _rng = rng;
        _tree = new BitTree(graph);
        _cotree = new BitCotree(graph, rows, _tree, arrays);
        _cotreeEdges = new CotreeEdge[graph.EdgeCount - graph.Rank];
        _placeOf = arrays.Rent<short>(graph.EdgeCount);
    }

    public long Objective => _cotree.Rank;

    public ReadOnlySpan<int> Tree => _tree.Edges;

    public void Load(ReadOnlySpan<int> tree)
    {
        _tree.Load(tree);
        _cotree.Load();

        var placeOf = _placeOf.AsSpan(0, _graph.EdgeCount);
        var cotreeEdges = _cotreeEdges;
        var from = _graph.From;
        var to = _graph.To;
        placeOf.Fill(Unplaced);
        for (short slot = 0; slot < tree.Length; slot++)
        {
            placeOf[tree[slot]] = slot;
        }

        var place = 0;
        for (var edge = 0; edge < placeOf.Length; edge++)
        {
            if (placeOf[edge] == Unplaced)
            {
                placeOf[edge] = (short)place;
                cotreeEdges[place] = new CotreeEdge((short)edge, (byte)from[edge], (byte)to[edge]);
                place++;
            }
        }

        AssertInvariants();
    }

    public void Apply(Move move)
    {
        var removed = move.Removed;
        var slot = _placeOf[removed];
        var place = _placeOf[move.Added];
        _placeOf[removed] = place;
        _placeOf[move.Added] = slot;
        _cotreeEdges[place] = new CotreeEdge((short)removed, (byte)_graph.From[removed], (byte)_graph.To[removed]);
        _cotree.Exchange(slot, move.Added);
        AssertInvariants();
    }

    public bool TryFindBestMove(TabuLists tabu, out Move move)
    {
        // Of the moves that add an allowed bridge, count the improving ones and those that remove no inner edge.
        var inner = _cotree.Inner;
        var improvements = 0;
        var bridgeMoves = 0;
        foreach (ref var bridge in _cotree.Bridges)
        {
            var cycle = _tree.Path(bridge.From, bridge.To).If(tabu.Allows(bridge.Edge));
            improvements += (cycle & inner & ~bridge.Spanning).Count;
            bridgeMoves += (cycle & ~inner).Count;
        }

        return (improvements > 0 && TryImprove(tabu, out move))
            || TryDraw(inner, bridgeMoves, change: 0, tabu, out move)
            || TryDraw(_tree.AllSlots & ~inner, bridgeMoves: 0, change: 1, tabu, out move);
    }

    private bool TryImprove(TabuLists tabu, out Move move)
    {
        var best = new BestMoves(_rng);
        foreach (ref var bridge in _cotree.Bridges)
        {
            var improving = _tree.Path(bridge.From, bridge.To) & _cotree.Inner & ~bridge.Spanning;
            OfferAll(improving, bridge.Edge, change: -1, tabu, ref best);
        }

        return best.TryGet(out move);
    }

    /// <summary>
    /// Draws uniformly among the moves that empty one of <paramref name="slots"/>, and the counted moves that add a
    /// bridge for another slot, by rejection sampling from a table with a column for each cotree edge. Row i holds the
    /// move that removes the i-th of those slots on the edge's cycle, if it has so many. Extra rows hold the bridge
    /// moves.
    /// </summary>
    private bool TryDraw(Bits slots, int bridgeMoves, int change, TabuLists tabu, out Move move)
    {
        var cotreeEdges = _cotreeEdges;
        var tree = _tree;
        var rng = _rng;
        var slotRows = slots.Count;
        var extraRows = bridgeMoves == 0 ? 0 : 1 + (bridgeMoves / cotreeEdges.Length);
        var rows = slotRows + extraRows;
        if (rows == 0)
        {
            move = default;
            return false;
        }

        for (var draws = cotreeEdges.Length; draws > 0; draws--)
        {
            var (row, place) = rng.NextPair(rows, cotreeEdges.Length);
            var removable = tree.Path(cotreeEdges[place].From, cotreeEdges[place].To) & slots;

            // Negative above the extra rows, which the unsigned comparison rejects.
            var extraCell = ((row - slotRows) * cotreeEdges.Length) + place;
            if (row < removable.Count)
            {
                move = new Move(tree.Edges[removable.MemberAt(row)], cotreeEdges[place].Edge, change);
            }
            else if ((uint)extraCell < (uint)bridgeMoves)
            {
                move = BridgeMove(extraCell, tabu);
            }
            else
            {
                continue;
            }

            if (tabu.Allows(move))
            {
                return true;
            }
        }

        return TryList(slots, change, tabu, out move);
    }

    /// <summary>The move with this index among those that add an allowed bridge and remove no inner edge.</summary>
    private Move BridgeMove(int index, TabuLists tabu)
    {
        for (var next = 0; ; next++)
        {
            ref var bridge = ref _cotree.Bridges[next];
            var slots = _tree.Path(bridge.From, bridge.To).If(tabu.Allows(bridge.Edge)) & ~_cotree.Inner;
            if (index < slots.Count)
            {
                return new Move(_tree.Edges[slots.MemberAt(index)], bridge.Edge, 0);
            }

            index -= slots.Count;
        }
    }

    /// <summary>The slow way to the same draw, for when nearly all of those moves are tabu.</summary>
    private bool TryList(Bits slots, int change, TabuLists tabu, out Move move)
    {
        var best = new BestMoves(_rng);
        foreach (var added in _cotreeEdges)
        {
            OfferAll(_tree.Path(added.From, added.To) & slots, added.Edge, change, tabu, ref best);
        }

        foreach (ref var bridge in _cotree.Bridges)
        {
            OfferAll(_tree.Path(bridge.From, bridge.To) & ~slots, bridge.Edge, change, tabu, ref best);
        }

        return best.TryGet(out move);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferAll(Bits slots, int added, int change, TabuLists tabu, ref BestMoves best)
    {
        for (; !slots.IsEmpty; slots = slots.WithoutLowest())
        {
            var move = new Move(_tree.Edges[slots.Lowest], added, change);
            if (tabu.Allows(move))
            {
                best.Offer(move);
            }
        }
    }

    [Conditional("DEBUG")]
    private void AssertInvariants()
    {
        if (!SearchChecks.IsSmall(_graph))
        {
            return;
        }

        for (var slot = 0; slot < _tree.Edges.Length; slot++)
        {
            var edge = _tree.Edges[slot];
            var path = _tree.Path(_graph.From[edge], _graph.To[edge]);
            Debug.Assert(_placeOf[edge] == slot, "A tree edge is not in its slot.");
            Debug.Assert(path.Count == 1 && path.Contains(slot), "The paths to the root do not match the tree.");
        }

        for (var place = 0; place < _cotreeEdges.Length; place++)
        {
            Debug.Assert(_placeOf[_cotreeEdges[place].Edge] == place, "A cotree edge is not in its place.");
        }

        _cotree.AssertInvariants();
    }

    /// <summary>Four bytes suffice, as a simple graph that fits <see cref="Bits"/> has at most 8128 edges.</summary>
    private readonly record struct CotreeEdge(short Edge, byte From, byte To);
}
