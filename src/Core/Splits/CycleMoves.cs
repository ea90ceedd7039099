using CstGrid.Core.Graphs;
using CstGrid.Core.Reductions;

namespace CstGrid.Core.Splits;

/// <summary>
/// The mirror image of <see cref="CutMoves"/>, for sparse graphs. Δ falls by one for each independent cycle in the cotree.
/// A move reserves a short cycle for the cotree, and opens other cycles until the unreserved edges span the graph again.
/// </summary>
internal sealed class CycleMoves(Kernel kernel, Rng rng)
{
    private readonly Graph _cotreeSide = kernel.CotreeSide;
    private readonly ShortCycles _cycles = new(kernel.CotreeSide, rng);
    private readonly TwoSidedSearch _search = new(kernel.TreeSide);
    private readonly bool[] _reserved = new bool[kernel.EdgeCount];
    private readonly bool[] _onCycle = new bool[kernel.EdgeCount];
    private readonly bool[] _blocked = new bool[kernel.EdgeCount];
    private readonly (int Count, int Xor)[] _reservedAt = new (int, int)[kernel.CotreeSide.VertexCount];
    private readonly List<int> _flipped = [];
    private long _work;
    public long Tried, Accepted;

    public long Work => _work + _search.Work + _cycles.Work;

    /// <summary>The edges that the tree must leave out; the others span the graph.</summary>
    public bool[] Reserved => _reserved;

    public void Sweep(bool[] inTree, Heat heat, long work)
    {
        Array.Clear(_reserved);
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
        for (var until = Work + work; Work < until; _work += 20)
        {
            TryReserve(_cycles.Next(), heat.AllowedLoss(rng));
        }
    }

    private void TryReserve(ReadOnlySpan<int> cycle, int allowedLoss)
    {
        _flipped.Clear();
        foreach (var edge in cycle)
        {
            _onCycle[edge] = true;
            if (!_reserved[edge])
            {
                Flip(edge);
            }
        }

        var added = _flipped.Count;
        if (added > 0)
        {
            Tried++;
            var ok = Reconnect(added, allowedLoss + 1) is >= 0 and var opened;
            if (ok && Tune.Mu < 1) { var growth = 2 * added - _flipped.Count; double c = 1; for (; growth > 0; growth--) c *= Tune.Mu; ok = _opened == 0 || rng.NextDouble() < c; }
            if (ok) Accepted++;
            else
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

    int _opened;
    // The new edges leave the tree side one at a time, so that each can cut it in two at most.
    private int Reconnect(int added, int mayOpen)
    {
        for (var index = 0; index < added; index++)
        {
            _reserved[_flipped[index]] = false;
        }

        var opened = 0;
        for (var index = 0; index < added; index++)
        {
            var edge = _flipped[index];
            _reserved[edge] = true;
            if (opened < 0 || _search.Connects(edge, _reserved))
            {
                continue;
            }

            if (++opened <= mayOpen && _search.RandomCutEdge(_onCycle, rng) is >= 0 and var crossing)
            {
                Flip(crossing);
                ReleaseDeadEnd(_cotreeSide.From[crossing]);
                ReleaseDeadEnd(_cotreeSide.To[crossing]);
            }
            else
            {
                opened = -1;
            }
        }

        return _opened = opened;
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
        var change = (_reserved[edge] = !_reserved[edge]) ? 1 : -1;
        ref var from = ref _reservedAt[_cotreeSide.From[edge]];
        ref var to = ref _reservedAt[_cotreeSide.To[edge]];
        from = (from.Count + change, from.Xor ^ edge);
        to = (to.Count + change, to.Xor ^ edge);
        _flipped.Add(edge);
    }
}
