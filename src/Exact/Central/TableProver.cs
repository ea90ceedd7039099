using CstGrid.Core;
using CstGrid.Exact.Central.StateTables;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Central;

/// <summary>Dynamic programming with ever larger tables, along the best join order found so far.</summary>
/// <param name="tie">Join orders within this many bits of each other count as equally good.</param>
internal sealed class TableProver(KernelGap gap, Rng rng, long allowedBytes, Spend spend, double tie = 0) : IProver
{
    private const int MaxEdges = 100_000;
    private const int MostStates = 50_000_000;
    private const int MostSweeps = 20_000;
    private const long BytesPerAncestor = 8;

    // Nominal seconds.
    private const double WorkPerRotation = 300e-9;

    private JoinOrder? _order;
    private bool _isTooWide;
    private int _maxStates = 32;
    private int _sweeps = 30;

    public bool CanHelp =>
        gap.IsOpen
        && !_isTooWide
        && gap.Kernel.EdgeCount <= MaxEdges
        && _maxStates <= MostStates
        && EstimateBytes() <= allowedBytes;

    /// <summary>A guess at the logarithm of the work to close the kernel; null before the first attempt.</summary>
    public double? Bits => _order?.Bits;

    public double Attempt()
    {
        var found = JoinOrder.Find(gap.Kernel, _sweeps, rng, spend, tie);
        if (found is not null && (_order is null || found.Bits < _order.Bits - tie))
        {
            _order = found;
        }

        if (_order is null)
        {
            _isTooWide = true;
            return 0;
        }

        var search = new TableSearch(gap.Kernel, _order, _maxStates, spend);
        var (bound, forest) = search.Run();
        gap.Offer(forest);
        gap.Prove(bound);

        var annealingWork = WorkPerRotation * _sweeps * gap.Kernel.EdgeCount;
        _maxStates *= 3;
        _sweeps = Math.Min(3 * _sweeps, MostSweeps);
        return search.Work + annealingWork;
    }

    // At worst every pair of a join survives, with its labels and a bit for each two vertices of the boundary.
    private long EstimateBytes()
    {
        long width = Math.Min(_order?.Width ?? 0, 2 * StateTable.MaxWidth);
        var bytesPerPair = 200 + (4 * width) + (width * width / 16);
        var joinBytesPerState = TableSearch.PairsPerState * bytesPerPair;
        var ancestryBytesPerState = BytesPerAncestor * gap.Kernel.EdgeCount;
        return _maxStates * (joinBytesPerState + ancestryBytesPerState);
    }
}
