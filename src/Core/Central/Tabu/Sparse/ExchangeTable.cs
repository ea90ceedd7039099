using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// Every possible move as a cell of a table that is never written out: tree edges are its rows and cotree edges its columns.
/// Rows start with the inner edges, whose ends the cotree connects, and those start with the suspects, the only ones that may
/// have an improving move. Columns start with the cotree's bridges.
/// </summary>
internal sealed class ExchangeTable
{
    private readonly Graph _graph;
    private readonly TreeTour _tour;
    private readonly int[] _found;

    public ExchangeTable(Graph graph)
    {
        var slotOf = new int[graph.EdgeCount];
        var columns = graph.EdgeCount - graph.Rank;
        _graph = graph;
        _tour = new TreeTour(graph, slotOf);
        _found = new int[graph.VertexCount + 1];
        Cotree = new Cotree(graph);
        Rows = _tour.Edges;

        // Halfway through an update, the old bridges and the new may both be listed.
        Columns = new ChordList(columns, Math.Min(columns, 2 * graph.Rank), _tour.Length, slotOf);
    }

    public Cotree Cotree { get; }

    public ChordList Rows { get; }

    public ChordList Columns { get; }

    public int Suspects { get; private set; }

    public int Inner { get; private set; }

    public int Bridges { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMove(int row, int column) => Rows[row].Crosses(_tour.Between(Columns.Edges[column]));

    /// <summary>The same with fewer reads, for a column that holds a bridge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBridgeMove(int row, int column) => Rows[row].Crosses(Columns[column]);

    /// <summary>The columns of the bridges that can replace a row's edge, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> BridgesAcross(int row) => Columns.Crossing(Rows[row], Bridges, _found);

    /// <summary>Notes that a suspect has no improving move. The last suspect takes its row.</summary>
    public void Acquit(int row) => Rows.Swap(row, --Suspects);

    public void Load(ReadOnlySpan<int> tree)
    {
        Cotree.Load(tree);
        _tour.Load(Cotree, stack: _found);
        (Suspects, Inner, Bridges) = (0, 0, 0);
        for (int edge = 0, column = 0; edge < _graph.EdgeCount; edge++)
        {
            if (Cotree.Contains(edge))
            {
                Columns.Put(column++, edge);
                FileColumn(edge);
            }
            else
            {
                FileRow(edge);
            }
        }
    }

    public void Exchange(int removed, int added)
    {
        var (row, column) = (Rows.SlotOf(removed), Columns.SlotOf(added));

        // Bridges across the removed edge are about to be rerouted along the added edge's cycle.
        var reroutesBridges = row >= Inner || BridgesAcross(row).Length > (column < Bridges ? 1 : 0);
        Columns.Shift(_tour.Replace(row, added), Bridges);
        Columns.Put(column, removed);
        if (column < Bridges)
        {
            Columns[column] = _tour.Between(removed);
        }

        foreach (var edge in Cotree.Exchange(entering: removed, leaving: added))
        {
            if (!Cotree.Contains(edge))
            {
                FileRow(edge);
                continue;
            }

            FileColumn(edge);
            if (Cotree.IsBridge(edge) || (edge == removed && reroutesBridges))
            {
                SuspectCycleOf(edge);
            }
        }
    }

    private void SuspectCycleOf(int edge)
    {
        foreach (var row in Rows.Crossing(_tour.Between(edge), Inner, _found))
        {
            if (row >= Suspects)
            {
                Rows.Swap(row, Suspects++);
            }
        }
    }

    private void FileRow(int edge)
    {
        var (row, isInner) = (Rows.SlotOf(edge), Cotree.Connects(edge));
        if (isInner && row >= Inner)
        {
            Rows.Swap(row, Inner);
            Rows.Swap(Inner++, Suspects++);
        }
        else if (!isInner && row < Inner)
        {
            if (row < Suspects)
            {
                Acquit(row);
            }

            Rows.Swap(Rows.SlotOf(edge), --Inner);
        }
    }

    private void FileColumn(int edge)
    {
        var (column, isBridge) = (Columns.SlotOf(edge), Cotree.IsBridge(edge));
        if (isBridge && column >= Bridges)
        {
            Columns.SwapEdges(column, Bridges);
            Columns[Bridges++] = _tour.Between(edge);
        }
        else if (!isBridge && column < Bridges)
        {
            Columns.Swap(column, --Bridges);
        }
    }
}
