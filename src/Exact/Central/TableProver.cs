using CstGrid.Core;
using CstGrid.Exact.Central.StateTables;

namespace CstGrid.Exact.Central;

/// <summary>Dynamic programming with ever larger tables, along the best join order found so far.</summary>
internal sealed class TableProver(KernelGap gap, Rng rng, long allowedBytes, Action checkpoint) : IProver
{
    private const int MaxEdges = 100_000;
    private const int MostStates = 50_000_000;
    private const int BytesPerAncestor = 8;

    private JoinOrder? _order;
    private bool _isHopeless;
    private int _maxStates = 32;
    private int _sweeps = 30;

    public bool CanHelp =>
        gap.IsOpen
        && !_isHopeless
        && gap.Kernel.EdgeCount <= MaxEdges
        && _maxStates <= MostStates
        && Bytes <= allowedBytes;

    // At worst every pair of a join survives, with its labels and a bit for each two vertices of the boundary.
    private long Bytes
    {
        get
        {
            long width = Math.Min(_order?.Width ?? 0, 2 * StateTable.MaxWidth);
            return _maxStates
                * (
                    (TableSearch.PairsPerState * (200 + (4 * width) + (width * width / 16)))
                    + ((long)BytesPerAncestor * gap.Kernel.EdgeCount)
                );
        }
    }

    public double Attempt()
    {
        _order = new[] { _order, JoinOrder.Find(gap.Kernel, _sweeps, rng, checkpoint) }.MinBy(order => order?.Bits);
        if (_order is null)
        {
            _isHopeless = true;
            return 0;
        }

        var search = new TableSearch(gap.Kernel, _order, _maxStates, checkpoint);
        var (bound, forest) = search.Run();
        gap.Offer(forest);
        gap.Prove(bound);

        var work = search.Work + (300e-9 * _sweeps * gap.Kernel.EdgeCount);
        (_maxStates, _sweeps) = (3 * _maxStates, Math.Min(3 * _sweeps, 20_000));
        return work;
    }
}
