using System.Diagnostics;
using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// Every possible move as a cell of a table that is never written out: tree edges are its rows and cotree edges its
/// columns. Rows start with the inner edges, whose ends the cotree connects, and those start with the candidates, the
/// only ones that may have an improving move. Columns start with the cotree's bridges.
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

    /// <summary>How many leading rows may have an improving move.</summary>
    public int Candidates { get; private set; }

    /// <summary>How many leading rows hold inner edges.</summary>
    public int Inner { get; private set; }

    /// <summary>How many leading columns hold bridges. Only these keep their chords.</summary>
    public int Bridges { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMove(int row, int column) => Rows[row].Crosses(_tour.Between(Columns.Edges[column]));

    /// <summary>The same with fewer reads, for a column that holds a bridge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBridgeMove(int row, int column) => Rows[row].Crosses(Columns[column]);

    /// <summary>The columns of the bridges that can replace a row's edge, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> BridgesAcross(int row) => Columns.Crossing(Rows[row], Bridges, _found);

    /// <summary>Notes that a candidate has no improving move. The last candidate takes its row.</summary>
    public void DropCandidate(int row)
    {
        Candidates--;
        Rows.Swap(row, Candidates);
    }

    public void Load(ReadOnlySpan<int> tree)
    {
        Cotree.Load(tree);
        _tour.Load(Cotree, stack: _found);
        Candidates = 0;
        Inner = 0;
        Bridges = 0;
        var column = 0;
        for (var edge = 0; edge < _graph.EdgeCount; edge++)
        {
            if (Cotree.Contains(edge))
            {
                Columns.Put(column, edge);
                column++;
                ClassifyColumn(edge);
            }
            else
            {
                ClassifyRow(edge);
            }
        }

        AssertInvariants();
    }

    public void Exchange(int removed, int added)
    {
        var row = Rows.SlotOf(removed);
        var column = Columns.SlotOf(added);
        var addsBridge = column < Bridges;

        // Bridges across the removed edge are about to be rerouted along the added edge's cycle.
        var reroutesBridges = row >= Inner || BridgesAcross(row).Length > (addsBridge ? 1 : 0);
        var shift = _tour.Replace(row, added);
        Columns.Shift(shift, Bridges);
        Columns.Put(column, removed);
        if (addsBridge)
        {
            Columns[column] = _tour.Between(removed);
        }

        foreach (var edge in Cotree.Exchange(entering: removed, leaving: added))
        {
            if (!Cotree.Contains(edge))
            {
                ClassifyRow(edge);
                continue;
            }

            ClassifyColumn(edge);
            if (Cotree.IsBridge(edge) || (edge == removed && reroutesBridges))
            {
                AddCandidatesOnCycleOf(edge);
            }
        }

        AssertInvariants();
    }

    private void AddCandidatesOnCycleOf(int edge)
    {
        foreach (var row in Rows.Crossing(_tour.Between(edge), Inner, _found))
        {
            if (row >= Candidates)
            {
                Rows.Swap(row, Candidates);
                Candidates++;
            }
        }
    }

    /// <summary>Moves a tree edge into the right range of rows. A newly inner edge is a candidate.</summary>
    private void ClassifyRow(int edge)
    {
        var row = Rows.SlotOf(edge);
        var isInner = Cotree.Connects(edge);
        if (isInner && row >= Inner)
        {
            Rows.Swap(row, Inner);
            Rows.Swap(Inner, Candidates);
            Inner++;
            Candidates++;
        }
        else if (!isInner && row < Inner)
        {
            if (row < Candidates)
            {
                DropCandidate(row);
            }

            Inner--;
            Rows.Swap(Rows.SlotOf(edge), Inner);
        }
    }

    /// <summary>Moves a cotree edge into the right range of columns.</summary>
    private void ClassifyColumn(int edge)
    {
        var column = Columns.SlotOf(edge);
        var isBridge = Cotree.IsBridge(edge);
        if (isBridge && column >= Bridges)
        {
            Columns.SwapEdges(column, Bridges);
            Columns[Bridges] = _tour.Between(edge);
            Bridges++;
        }
        else if (!isBridge && column < Bridges)
        {
            Bridges--;
            Columns.Swap(column, Bridges);
        }
    }

    [Conditional("DEBUG")]
    private void AssertInvariants()
    {
        Debug.Assert(Candidates >= 0 && Candidates <= Inner, "The candidates are not among the inner edges.");
        if (!SearchChecks.IsSmall(_graph))
        {
            return;
        }

        Cotree.AssertInvariants(Rows.Edges);
        for (var row = 0; row < Rows.Edges.Length; row++)
        {
            var edge = Rows.Edges[row];
            Debug.Assert(Cotree.Connects(edge) == (row < Inner), "A tree edge is in the wrong range of rows.");
            Debug.Assert(Rows[row].Crosses(_tour.Between(edge)), "A tree edge's chord does not separate its ends.");
        }

        for (var column = 0; column < Columns.Edges.Length; column++)
        {
            var edge = Columns.Edges[column];
            var isListed = column < Bridges;
            Debug.Assert(Cotree.IsBridge(edge) == isListed, "A cotree edge is in the wrong range of columns.");
            Debug.Assert(!isListed || Columns[column] == _tour.Between(edge), "A bridge's chord is out of date.");
        }

        for (var row = Candidates; row < Inner; row++)
        {
            var detour = Cotree.PathAround(Rows.Edges[row]);
            foreach (var column in BridgesAcross(row))
            {
                Debug.Assert(detour.Contains(Columns.Edges[column]), "A row that is no candidate can improve.");
            }
        }
    }
}
