using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// The mirror image of <see cref="CutMoves"/>, for sparse graphs. Δ falls by one for each independent cycle in the cotree.
/// A move reserves a short cycle for the cotree, and may open one other so that the unreserved edges still span the graph.
/// </summary>
internal sealed class CycleMoves(Kernel kernel, Rng rng)
{
    private readonly Graph _cotreeSide = kernel.CotreeSide;
    private readonly ShortCycles _cycles = new(kernel.CotreeSide, rng);
    private readonly TwoSidedSearch _search = new(kernel.TreeSide);
    private readonly bool[] _onCycle = new bool[kernel.EdgeCount];

    // A vertex with one reserved edge finds it in the XOR.
    private readonly (int Count, int Xor)[] _reservedAt = new (int, int)[kernel.CotreeSide.VertexCount];
    private readonly List<int> _flipped = [];
    private long _work;

    public long Work => _work + _search.Work + _cycles.Work;

    /// <summary>The edges that the tree must leave out.</summary>
    public bool[] Reserved { get; } = new bool[kernel.EdgeCount];

    /// <param name="inTree">A spanning forest of the tree side.</param>
    public void Sweep(bool[] inTree, long work)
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
        for (var until = Work + work; Work < until; _work += 30)
        {
            TryReserve(_cycles.Next());
        }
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

        if (!KeepSpanning(added: _flipped.Count))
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
    private bool KeepSpanning(int added)
    {
        for (var index = 0; index < added; index++)
        {
            Reserved[_flipped[index]] = false;
        }

        var (spans, hasOpened) = (true, false);
        for (var index = 0; index < added; index++)
        {
            Reserved[_flipped[index]] = true;
            if (spans && !_search.Connects(_flipped[index], Reserved))
            {
                spans = !hasOpened && TryOpenAcrossCut();
                hasOpened = true;
            }
        }

        return spans;
    }

    private bool TryOpenAcrossCut()
    {
        var crossing = _search.RandomCutEdge(barred: _onCycle, rng);
        if (crossing >= 0)
        {
            Flip(crossing);
            ReleaseDeadEnd(_cotreeSide.From[crossing]);
            ReleaseDeadEnd(_cotreeSide.To[crossing]);
        }

        return crossing >= 0;
    }

    private void ReleaseDeadEnd(int vertex)
    {
        while (_reservedAt[vertex] is (1, var edge))
        {
            Flip(edge);
            vertex = _cotreeSide.OtherEnd(edge, vertex);
        }
    }

    private void Flip(int edge)
    {
        var change = (Reserved[edge] = !Reserved[edge]) ? 1 : -1;
        ref var from = ref _reservedAt[_cotreeSide.From[edge]];
        ref var to = ref _reservedAt[_cotreeSide.To[edge]];
        from = (from.Count + change, from.Xor ^ edge);
        to = (to.Count + change, to.Xor ^ edge);
        _flipped.Add(edge);
    }
}
