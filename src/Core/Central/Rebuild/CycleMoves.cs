using System.Diagnostics;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// The mirror image of <see cref="CutMoves"/>, for sparse graphs. Δ falls by one for each independent cycle in the
/// cotree. A move reserves a short cycle for the cotree, and may open one other so that the unreserved edges still
/// span the graph.
/// </summary>
/// <remarks>
/// Invariants: between moves the unreserved edges span the tree side. The number of independent cycles among the
/// reserved edges never falls, and it rises with each move that opens no cycle.
/// </remarks>
internal sealed class CycleMoves(Kernel kernel, Rng rng)
{
    // A check costs O(m), so larger kernels are checked once a sweep.
    private const int MaxEdgesToCheckEachMove = 64;

    private readonly Graph _cotreeSide = kernel.CotreeSide;
    private readonly ShortCycleSampler _cycles = new(kernel.CotreeSide, rng);
    private readonly TwoSidedSearch _search = new(kernel.TreeSide);
    private readonly bool[] _onCycle = new bool[kernel.EdgeCount];

    // A vertex with one reserved edge finds it in the XOR.
    private readonly (int Count, int EdgeXor)[] _reservedAt = new (int, int)[kernel.CotreeSide.VertexCount];

    // The edges that the move in hand has reserved, and after them those that it has released.
    private readonly List<int> _flipped = [];
    private long _work;

    // Only the checks use this: the last count of independent reserved cycles, plus the gains predicted since.
    private int _predictedCycles;

    public long Work => _work + _search.Work + _cycles.Work;

    /// <summary>The edges that the tree must leave out.</summary>
    public bool[] Reserved { get; } = new bool[kernel.EdgeCount];

    /// <param name="inTree">A spanning forest of the tree side.</param>
    public void Sweep(bool[] inTree, long work)
    {
        ReserveCotree(inTree);
        var workLimit = Work + work;
        while (Work < workLimit)
        {
            TryReserve(_cycles.Next());
            _work += 30;
        }

        CheckReserved();
    }

    /// <summary>Reserves the edges outside the tree, except for the paths that lead to no cycle.</summary>
    private void ReserveCotree(bool[] inTree)
    {
        Array.Clear(Reserved);
        Array.Clear(_reservedAt);
        for (var edge = 0; edge < inTree.Length; edge++)
        {
            if (!inTree[edge])
            {
                Flip(edge);
            }
        }

        for (var vertex = 0; vertex < _reservedAt.Length; vertex++)
        {
            ReleaseDeadEnd(vertex);
        }

        _work += 5 * inTree.Length;
        StartChecks(inTree);
    }

    private void TryReserve(ReadOnlySpan<int> cycle)
    {
        _flipped.Clear();
        foreach (var edge in cycle)
        {
            _onCycle[edge] = true;
            if (!Reserved[edge])
            {
                Flip(edge);
            }
        }

        var added = _flipped.Count;
        if (TryKeepSpanning(added))
        {
            CheckMove(added);
        }
        else
        {
            for (var index = _flipped.Count - 1; index >= 0; index--)
            {
                Flip(_flipped[index]);
            }
        }

        foreach (var edge in cycle)
        {
            _onCycle[edge] = false;
        }
    }

    // The new edges leave the tree side one at a time, so that each can cut it in two at most.
    private bool TryKeepSpanning(int added)
    {
        for (var index = 0; index < added; index++)
        {
            Reserved[_flipped[index]] = false;
        }

        // The loop goes on after a failure, since undoing the move needs all its edges reserved again.
        var spans = true;
        var hasOpened = false;
        for (var index = 0; index < added; index++)
        {
            var edge = _flipped[index];
            Reserved[edge] = true;
            if (spans && !_search.Connects(edge, blocked: Reserved))
            {
                spans = !hasOpened && TryOpenAcrossCut();
                hasOpened = true;
            }
        }

        return spans;
    }

    private bool TryOpenAcrossCut()
    {
        if (!_search.TryDrawCutEdge(barred: _onCycle, rng, out var crossing))
        {
            return false;
        }

        Flip(crossing);
        ReleaseDeadEnd(_cotreeSide.From[crossing]);
        ReleaseDeadEnd(_cotreeSide.To[crossing]);
        return true;
    }

    private void ReleaseDeadEnd(int vertex)
    {
        while (_reservedAt[vertex].Count == 1)
        {
            var edge = _reservedAt[vertex].EdgeXor;
            Flip(edge);
            vertex = _cotreeSide.OtherEnd(edge, vertex);
        }
    }

    private void Flip(int edge)
    {
        var isReserved = !Reserved[edge];
        Reserved[edge] = isReserved;
        var change = isReserved ? 1 : -1;
        ref var from = ref _reservedAt[_cotreeSide.From[edge]];
        ref var to = ref _reservedAt[_cotreeSide.To[edge]];
        from.Count += change;
        from.EdgeXor ^= edge;
        to.Count += change;
        to.EdgeXor ^= edge;
        _flipped.Add(edge);
    }

    [Conditional("DEBUG")]
    private void StartChecks(bool[] inTree)
    {
        var cotreeEdges = inTree.AsSpan().Count(false);
        _predictedCycles = cotreeEdges - kernel.Cost(inTree);
    }

    [Conditional("DEBUG")]
    private void CheckMove(int added)
    {
        if (added == 0)
        {
            return;
        }

        var hasOpened = _flipped.Count > added;
        if (!hasOpened)
        {
            _predictedCycles++;
        }

        if (kernel.EdgeCount <= MaxEdgesToCheckEachMove)
        {
            CheckReserved();
        }
    }

    [Conditional("DEBUG")]
    private void CheckReserved()
    {
        var unreserved = Array.ConvertAll(Reserved, isReserved => !isReserved);
        var cycles = Reserved.AsSpan().Count(true) - Forests.Rank(_cotreeSide, Reserved);
        Debug.Assert(Forests.Rank(kernel.TreeSide, unreserved) == kernel.TreeSide.Rank, "The unreserved edges span.");
        Debug.Assert(cycles >= _predictedCycles, "Cycle moves gain at least what they predicted.");
        _predictedCycles = cycles;
    }
}
