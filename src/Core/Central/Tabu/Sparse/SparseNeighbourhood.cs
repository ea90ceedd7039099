using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// The central problem's neighbourhood in O(n + m) memory. A move (e, s) turns the cotree H into H − s + e, so it changes Δ by
/// [H − s does not connect the ends of e] − [s is a bridge of H].
/// </summary>
internal readonly struct SparseNeighbourhood(Graph graph, Rng rng, RunMonitor monitor) : INeighbourhood
{
    private const int ManySuspects = 64;
    private const int CellsPerClockRead = 1 << 16;

    private readonly ExchangeTable _table = new(graph);

    public long Objective => _table.Cotree.Rank;

    public ReadOnlySpan<int> Tree => _table.Rows.Edges;

    public void Load(ReadOnlySpan<int> tree) => _table.Load(tree);

    public void Apply(Move move) => _table.Exchange(move.Removed, move.Added);

    public bool TryFindBestMove(TabuLists tabu, out Move move)
    {
        var (rows, inner, bridges) = (graph.Rank, _table.Inner, _table.Bridges);
        var others = graph.EdgeCount - rows - bridges;
        return (
                Improve(tabu, out move)
                ?? Draw(
                    new Region(0, rows, 0, bridges, rowsBeside: inner, columnsBeside: others),
                    change: 0,
                    tabu,
                    out move
                )
                ?? Draw(new Region(inner, rows - inner, bridges, others), change: 1, tabu, out move)
            ) is Outcome.Found;
    }

    /// <summary>Examines the suspects one by one. While they are many, a lucky draw may end that early; both ways are uniform.</summary>
    /// <returns>Null when no improving move is allowed.</returns>
    private Outcome? Improve(TabuLists tabu, out Move move)
    {
        var best = new BestMoves(rng);
        for (var row = 0; row < _table.Suspects; )
        {
            if (_table.Suspects - row > ManySuspects)
            {
                if (TryLuckyImprovement(tabu, out move))
                {
                    return Outcome.Found;
                }

                _table.Rows.Swap(row, row + rng.Next(_table.Suspects - row));
                if ((_table.Suspects - row) % ManySuspects == 0 && monitor.IsInterrupted)
                {
                    return Outcome.Interrupted;
                }
            }

            if (OfferImprovements(row, tabu, ref best))
            {
                row++;
            }
            else
            {
                _table.Acquit(row);
            }
        }

        return best.TryGet(out move) ? Outcome.Found : null;
    }

    /// <returns>Whether the row has an improving move, even a tabu one.</returns>
    private bool OfferImprovements(int row, TabuLists tabu, ref BestMoves best)
    {
        var (removed, improves) = (_table.Rows.Edges[row], false);
        var columns = _table.BridgesAcross(row);
        var detour = columns.IsEmpty ? [] : _table.Cotree.PathAround(removed);
        foreach (var column in columns)
        {
            var added = _table.Columns.Edges[column];
            if (!detour.Contains(added))
            {
                improves = true;
                if (tabu.Allows(removed) && tabu.Allows(added))
                {
                    best.Offer(new Move(removed, added, -1));
                }
            }
        }

        return improves;
    }

    private bool TryLuckyImprovement(TabuLists tabu, out Move move)
    {
        for (var draws = _table.Bridges / 32; draws > 0; draws--)
        {
            var (row, column) = rng.NextPair(_table.Suspects, _table.Bridges);
            if (
                _table.IsBridgeMove(row, column)
                && tabu.Allows(move = MoveAt(row, column, -1))
                && !_table.Cotree.PathAround(move.Removed).Contains(move.Added)
            )
            {
                return true;
            }
        }

        move = default;
        return false;
    }

    /// <summary>Draws cells until one is an allowed move, and lists them all when that takes too long.</summary>
    /// <returns>Null when the region holds no allowed move.</returns>
    private Outcome? Draw(Region region, int change, TabuLists tabu, out Move move)
    {
        move = default;
        var (cells, table, random) = (region.Cells, _table, rng);
        for (var draws = cells / 2; draws > 0; draws--)
        {
            var (row, column) = region[random.Next(cells)];
            if (table.IsMove(row, column) && tabu.Allows(move = MoveAt(row, column, change)))
            {
                return Outcome.Found;
            }

            if (IsInterrupted(draws))
            {
                return Outcome.Interrupted;
            }
        }

        return List(region, change, tabu, out move);
    }

    private Outcome? List(Region region, int change, TabuLists tabu, out Move move)
    {
        move = default;
        var best = new BestMoves(rng);
        for (var cell = 0L; cell < region.Cells; cell++)
        {
            var (row, column) = region[cell];
            if (_table.IsMove(row, column) && tabu.Allows(move = MoveAt(row, column, change)))
            {
                best.Offer(move);
            }

            if (IsInterrupted(cell + 1))
            {
                return Outcome.Interrupted;
            }
        }

        return best.TryGet(out move) ? Outcome.Found : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInterrupted(long count) => (count & (CellsPerClockRead - 1)) == 0 && monitor.IsInterrupted;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Move MoveAt(int row, int column, int change) =>
        new(_table.Rows.Edges[row], _table.Columns.Edges[column], change);

    private enum Outcome
    {
        Found,
        Interrupted,
    }
}
