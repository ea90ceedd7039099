using CstGrid.Core.Central.Reductions;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// Dynamic programming along a <see cref="JoinOrder"/>. Where a table would outgrow its limit it detaches vertices,
/// and the result is then a lower bound and a forest, which may or may not meet.
/// </summary>
internal sealed class TableSearch(Kernel kernel, JoinOrder order, int maxStates, Action checkpoint)
{
    public const int PairsPerState = 16;

    // For each vertex, the number of edges in the smallest piece that holds all of its own.
    private readonly int[] _closesAt = new int[kernel.VertexCount()];

    /// <summary>In nominal seconds.</summary>
    public double Work { get; private set; }

    public (int Bound, int[] Forest) Run()
    {
        var pieces = order.Root.BottomUp();
        foreach (var piece in pieces.Where(piece => piece.Edge < 0))
        {
            Array.ForEach([.. piece.Left!.Boundary, .. piece.Right!.Boundary], entry =>
                _closesAt[entry.Vertex] = piece.EdgeCount
            );
        }

        Stack<StateTable> tables = [];
        foreach (var piece in pieces)
        {
            tables.Push(
                piece.Edge >= 0 ? StateTable.OfEdge(kernel, piece.Edge) : Join(tables.Pop(), tables.Pop(), piece)
            );
        }

        var whole = tables.Pop();
        return (whole.States[0].Cost, Forests.Complete(kernel.TreeSide, whole.Ancestry.TreeEdges(0)));
    }

    private StateTable Join(StateTable first, StateTable second, Piece piece)
    {
        (first, second) = (Shrink(first, maxStates), Shrink(second, maxStates));
        var (larger, smaller) = first.States.Length >= second.States.Length ? (first, second) : (second, first);
        smaller = Shrink(smaller, (int)Math.Sqrt((double)maxStates * PairsPerState));
        larger = Shrink(larger, maxStates * PairsPerState / smaller.States.Length);
        return Counted(larger.Join(smaller, vertex => _closesAt[vertex] > piece.EdgeCount, checkpoint));
    }

    // The vertices that would stay longest burden the most tables. Each one detached at best about halves the states.
    private StateTable Shrink(StateTable table, int states)
    {
        while (table.States.Length > states || table.Width > StateTable.MaxWidth)
        {
            var count = Math.Max(table.Width - StateTable.MaxWidth, int.Log2(table.States.Length / states) + 1);
            table = Counted(
                table.Detach([.. table.Boundary.OrderByDescending(vertex => _closesAt[vertex]).Take(count)], checkpoint)
            );
        }

        return table;
    }

    private StateTable Counted(StateTable table)
    {
        Work += table.Work;
        return table;
    }
}
