using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Tabu.Dense;

/// <summary>
/// The central problem's neighbourhood on bit rows. Adding a bridge of the cotree improves Δ when the removed edge is inner and does not
/// span that bridge. Any other move is neutral when it adds a bridge or removes an inner edge, and worsening when it does neither.
/// </summary>
internal readonly struct DenseNeighbourhood : INeighbourhood
{
    private readonly Graph _graph;
    private readonly Rng _rng;
    private readonly BitTree _tree;
    private readonly BitCotree _cotree;
    private readonly Spare[] _spares;

    // An edge's slot in the tree, or its place among the spares.
    private readonly short[] _placeOf;

    /// <param name="rows">From <see cref="BitRows.Of"/>.</param>
    public DenseNeighbourhood(Graph graph, Bits[] rows, Rng rng)
    {
        (_graph, _rng, _tree) = (graph, rng, new BitTree(graph));
        _cotree = new BitCotree(graph, rows, _tree);
        (_spares, _placeOf) = (new Spare[graph.EdgeCount - graph.Rank], new short[graph.EdgeCount]);
    }

    public long Objective => _cotree.Rank;

    public ReadOnlySpan<int> Tree => _tree.Edges;

    public void Load(ReadOnlySpan<int> tree)
    {
        _tree.Load(tree);
        _cotree.Load();
        var (placeOf, spares, from, to) = (_placeOf, _spares, _graph.From, _graph.To);
        Array.Fill(placeOf, (short)-1);
        for (short slot = 0; slot < tree.Length; slot++)
        {
            placeOf[tree[slot]] = slot;
        }

        for (int edge = 0, place = 0; edge < placeOf.Length; edge++)
        {
            if (placeOf[edge] < 0)
            {
                (placeOf[edge], spares[place]) = (
                    (short)place,
                    new Spare((short)edge, (byte)from[edge], (byte)to[edge])
                );
                place++;
            }
        }
    }

    public void Apply(Move move)
    {
        var (slot, place) = (_placeOf[move.Removed], _placeOf[move.Added]);
        (_placeOf[move.Removed], _placeOf[move.Added]) = (place, slot);
        _spares[place] = new Spare((short)move.Removed, (byte)_graph.From[move.Removed], (byte)_graph.To[move.Removed]);
        _cotree.Exchange(slot, move.Added);
    }

    public bool TryFindBestMove(TabuLists tabu, out Move move)
    {
        var (inner, bridgeMoves, improvements) = (_cotree.Inner, 0, 0);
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
            OfferAll(
                _tree.Path(bridge.From, bridge.To) & _cotree.Inner & ~bridge.Spanning,
                bridge.Edge,
                change: -1,
                tabu,
                ref best
            );
        }

        return best.TryGet(out move);
    }

    /// <summary>
    /// Draws among the moves that empty one of <paramref name="slots"/>, and the counted moves that add a bridge for another slot.
    /// Every spare edge has a ticket in each round, and wins as many rounds as its cycle has of those slots. Extra rounds hold the bridge moves.
    /// </summary>
    private bool TryDraw(Bits slots, int bridgeMoves, int change, TabuLists tabu, out Move move)
    {
        var (spares, tree, rng, slotCount) = (_spares, _tree, _rng, slots.Count);
        var rounds = slotCount + (bridgeMoves == 0 ? 0 : 1 + (bridgeMoves / spares.Length));
        for (var draws = rounds == 0 ? 0 : spares.Length; draws > 0; draws--)
        {
            var (round, place) = rng.NextPair(rounds, spares.Length);
            var winning = tree.Path(spares[place].From, spares[place].To) & slots;
            var bridgeMove = ((round - slotCount) * spares.Length) + place;
            if (round < winning.Count)
            {
                move = new Move(tree.Edges[winning.MemberAt(round)], spares[place].Edge, change);
            }
            else if ((uint)bridgeMove < (uint)bridgeMoves)
            {
                move = BridgeMove(bridgeMove, tabu);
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

        move = default;
        return rounds > 0 && TryList(slots, change, tabu, out move);
    }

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
        foreach (var spare in _spares)
        {
            OfferAll(_tree.Path(spare.From, spare.To) & slots, spare.Edge, change, tabu, ref best);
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
            if (new Move(_tree.Edges[slots.Lowest], added, change) is var move && tabu.Allows(move))
            {
                best.Offer(move);
            }
        }
    }

    /// <summary>An edge outside the tree. A simple graph that fits <see cref="Bits"/> has at most 8128 edges.</summary>
    private readonly record struct Spare(short Edge, byte From, byte To);
}
