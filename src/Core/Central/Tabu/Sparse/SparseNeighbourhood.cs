using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// The central problem's neighbourhood in O(n + m) memory. A move (e, s) turns the cotree H into H − s + e, so it
/// changes Δ by [H − s does not connect the ends of e] − [s is a bridge of H].
/// </summary>
/// <remarks>
/// Invariants, which <see cref="ExchangeTable"/> asserts after every load and move: the objective is the rank of H; the
/// leading rows are exactly the inner edges, and the leading columns exactly the edges labelled as bridges; the labels
/// at each vertex cancel out; the chords match the current tour; and only a candidate row has an improving move.
/// </remarks>
internal readonly struct SparseNeighbourhood(Graph graph, Rng rng, RunMonitor monitor) : INeighbourhood
{
    private const int ManyCandidates = 64;
    private const int BridgesPerSample = 32;
    private const int CellsPerClockRead = 1 << 16;

    private readonly ExchangeTable _table = new(graph);

    public long Objective => _table.Cotree.Rank;

    public ReadOnlySpan<int> Tree => _table.Rows.Edges;

    public void Load(ReadOnlySpan<int> tree) => _table.Load(tree);

    public void Apply(Move move) => _table.Exchange(move.Removed, move.Added);

    public bool TryFindBestMove(TabuLists tabu, out Move move)
    {
        var result = Improve(tabu, out move);
        if (result == DrawResult.NoMove)
        {
            result = Draw(NeutralCells(), change: 0, tabu, out move);
        }

        if (result == DrawResult.NoMove)
        {
            result = Draw(WorseningCells(), change: 1, tabu, out move);
        }

        return result == DrawResult.Found;
    }

    /// <summary>The cells that add a bridge or remove an inner edge; by now, any that improves is tabu.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Region NeutralCells()
    {
        var rows = _table.Rows.Edges.Length;
        var bridges = _table.Bridges;
        var nonBridges = _table.Columns.Edges.Length - bridges;
        return new Region(0, rows, 0, bridges, rowsBeside: _table.Inner, columnsBeside: nonBridges);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Region WorseningCells()
    {
        var nonInner = _table.Rows.Edges.Length - _table.Inner;
        var nonBridges = _table.Columns.Edges.Length - _table.Bridges;
        return new Region(firstRow: _table.Inner, nonInner, firstColumn: _table.Bridges, nonBridges);
    }

    /// <summary>
    /// Examines the candidates one by one. While they are many, a random sample may end that early; both ways are
    /// uniform.
    /// </summary>
    private DrawResult Improve(TabuLists tabu, out Move move)
    {
        var best = new BestMoves(rng);
        var row = 0;
        while (row < _table.Candidates)
        {
            var unexamined = _table.Candidates - row;
            if (unexamined > ManyCandidates)
            {
                if (TrySampleImprovement(tabu, out move))
                {
                    return DrawResult.Found;
                }

                _table.Rows.Swap(row, row + rng.Next(unexamined));
                if (unexamined % ManyCandidates == 0 && monitor.IsInterrupted)
                {
                    return DrawResult.Interrupted;
                }
            }

            if (OfferImprovements(row, tabu, ref best))
            {
                row++;
            }
            else
            {
                _table.DropCandidate(row);
            }
        }

        return best.TryGet(out move) ? DrawResult.Found : DrawResult.NoMove;
    }

    /// <returns>Whether the row has an improving move, even a tabu one.</returns>
    private bool OfferImprovements(int row, TabuLists tabu, ref BestMoves best)
    {
        var removed = _table.Rows.Edges[row];
        var improves = false;
        var columns = _table.BridgesAcross(row);

        // A bridge on the detour separates the removed edge's ends in H, so adding it gains nothing.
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

    private bool TrySampleImprovement(TabuLists tabu, out Move move)
    {
        for (var draws = _table.Bridges / BridgesPerSample; draws > 0; draws--)
        {
            var (row, column) = rng.NextPair(_table.Candidates, _table.Bridges);
            if (!_table.IsBridgeMove(row, column))
            {
                continue;
            }

            move = MoveAt(row, column, change: -1);
            if (tabu.Allows(move) && !_table.Cotree.PathAround(move.Removed).Contains(move.Added))
            {
                return true;
            }
        }

        move = default;
        return false;
    }

    /// <summary>Draws cells until one is an allowed move, and lists them all when that takes too long.</summary>
    private DrawResult Draw(Region region, int change, TabuLists tabu, out Move move)
    {
        move = default;
        var cells = region.Cells;
        var table = _table;
        var random = rng;
        for (var draws = cells / 2; draws > 0; draws--)
        {
            var (row, column) = region[random.Next(cells)];
            if (table.IsMove(row, column))
            {
                move = MoveAt(row, column, change);
                if (tabu.Allows(move))
                {
                    return DrawResult.Found;
                }
            }

            if (IsInterrupted(draws))
            {
                return DrawResult.Interrupted;
            }
        }

        return DrawFromList(region, change, tabu, out move);
    }

    private DrawResult DrawFromList(Region region, int change, TabuLists tabu, out Move move)
    {
        move = default;
        var best = new BestMoves(rng);
        for (var cell = 0L; cell < region.Cells; cell++)
        {
            var (row, column) = region[cell];
            if (_table.IsMove(row, column))
            {
                move = MoveAt(row, column, change);
                if (tabu.Allows(move))
                {
                    best.Offer(move);
                }
            }

            if (IsInterrupted(cell + 1))
            {
                return DrawResult.Interrupted;
            }
        }

        return best.TryGet(out move) ? DrawResult.Found : DrawResult.NoMove;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInterrupted(long count) => (count & (CellsPerClockRead - 1)) == 0 && monitor.IsInterrupted;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Move MoveAt(int row, int column, int change) =>
        new(_table.Rows.Edges[row], _table.Columns.Edges[column], change);

    private enum DrawResult
    {
        NoMove,
        Found,
        Interrupted,
    }
}
