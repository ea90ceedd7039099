using System.Diagnostics;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// Dynamic programming along a <see cref="JoinOrder"/>. Where a table would outgrow its limit it detaches vertices,
/// and the result is then a lower bound and a forest, which may or may not meet.
/// </summary>
/// <remarks>
/// Invariants: no join overlays more than <see cref="PairsPerState"/> pairs for each state allowed. The bound is at
/// most the forest's cost, and equals it when no vertex was detached.
/// </remarks>
internal sealed class TableSearch(Kernel kernel, JoinOrder order, int maxStates, Spend spend)
{
    public const int PairsPerState = 16;

    // For each vertex, the number of edges in the smallest piece that holds all of its own.
    private readonly int[] _closesAt = new int[kernel.VertexCount()];
    private bool _hasDetached;

    /// <summary>In nominal seconds.</summary>
    public double Work { get; private set; }

    public (int Bound, int[] Forest) Run()
    {
        var pieces = order.Root.BottomUp();
        FindWhereVerticesClose(pieces);

        Stack<StateTable> tables = [];
        foreach (var piece in pieces)
        {
            if (piece.IsJoin)
            {
                var first = tables.Pop();
                var second = tables.Pop();
                tables.Push(Join(first, second, piece));
            }
            else
            {
                tables.Push(StateTable.OfEdge(kernel, piece.Edge));
            }
        }

        // A table's first state is its cheapest.
        var whole = tables.Pop();
        var bound = whole.States[0].Cost;
        var forest = Forests.Complete(kernel.TreeSide, whole.Ancestry.TreeEdges(state: 0));
        AssertBoundFits(bound, forest);
        return (bound, forest);
    }

    // The last join that has a vertex on the boundary of a half is the one that closes it.
    private void FindWhereVerticesClose(List<Piece> bottomUp)
    {
        foreach (var piece in bottomUp)
        {
            if (!piece.IsJoin)
            {
                continue;
            }

            foreach (var entry in piece.Left.Boundary.Concat(piece.Right.Boundary))
            {
                _closesAt[entry.Vertex] = piece.EdgeCount;
            }
        }
    }

    private StateTable Join(StateTable first, StateTable second, Piece piece)
    {
        var larger = Shrink(first, maxStates);
        var smaller = Shrink(second, maxStates);
        if (larger.States.Length < smaller.States.Length)
        {
            (larger, smaller) = (smaller, larger);
        }

        var maxPairs = maxStates * PairsPerState;
        smaller = Shrink(smaller, (int)Math.Sqrt(maxPairs));
        larger = Shrink(larger, maxPairs / smaller.States.Length);
        Debug.Assert((long)larger.States.Length * smaller.States.Length <= maxPairs, "A join has too many pairs.");

        var joined = larger.Join(smaller, vertex => _closesAt[vertex] > piece.EdgeCount, spend);
        Work += joined.Work;
        return joined;
    }

    // The vertices that would stay longest burden the most tables. Each one detached at best about halves the states.
    private StateTable Shrink(StateTable table, int allowedStates)
    {
        while (table.States.Length > allowedStates || table.Width > StateTable.MaxWidth)
        {
            var excessWidth = table.Width - StateTable.MaxWidth;
            var halvings = int.Log2(table.States.Length / allowedStates) + 1;
            var lastToClose = table.Boundary.OrderByDescending(vertex => _closesAt[vertex]);
            int[] detached = [.. lastToClose.Take(Math.Max(excessWidth, halvings))];
            table = table.Detach(detached, spend);
            Work += table.Work;
            _hasDetached = true;
        }

        return table;
    }

    [Conditional("DEBUG")]
    private void AssertBoundFits(int bound, int[] forest)
    {
        var cost = kernel.Cost(Forests.Marks(kernel.EdgeCount, forest));
        Debug.Assert(bound <= cost, "The tables' bound exceeds the cost of their own forest.");
        Debug.Assert(_hasDetached || bound == cost, "Tables that detached nothing left a gap.");
    }
}
