using CstGrid.Core;
using CstGrid.Exact.Central;

namespace CstGrid.Exact.Attempts;

/// <summary>
/// Narrows the kernels' gaps from below. The provers take turns, the one that has spent least first. Those that may
/// close their kernel can have most of the work, and all others share a small part of it.
/// </summary>
internal sealed class ProverTurns
{
    private const double Share = 0.85;
    private const double HopelessShare = 0.25;

    // A prover's turn takes at least this many times as long as its last.
    private const double Growth = 2.5;

    // Logarithms differ between platforms in the last place, which must not decide between join orders.
    private const double Tie = 1e-9;

    // Nominal seconds of a first turn, for each edge.
    private const double FirstTableWork = 20e-6;
    private const double FirstRegionWork = 40e-6;

    // Most kernels fall to the tables at once, so the others wait for this share of the work.
    private const double HeadStartShare = 0.02;
    private const double LongHeadStartShare = 0.2;

    // Tables close a kernel in about this many nominal seconds times two to the power of their bits.
    private const double WorkPerTableUnit = 100e-9;
    private const int EdgesOfEasyKernel = 100;

    // Whatever the forecast, a prover that has just narrowed a gap to this may well close it.
    private const int NarrowGap = 10;

    // CP-SAT beats the tables on small, dense kernels with a narrow gap.
    private const int SatVertices = 60;
    private const int SatEdgesPerVertex = 3;
    private const int SatGap = 4;

    private readonly WorkMeter _meter;
    private readonly double _allowance;
    private readonly PriorityQueue<Turn, (double Spent, int Number)> _turns = new();
    private double _hopelessLeft;
    private int _queued;

    public ProverTurns(KernelGap[] gaps, Rng rng, WorkMeter meter, long allowedBytes)
    {
        _meter = meter;
        _allowance = Share * meter.Left;
        _hopelessLeft = HopelessShare * meter.Left;
        var headStart = HeadStartShare * meter.Left;
        var longHeadStart = LongHeadStartShare * meter.Left;
        foreach (var gap in gaps.Where(gap => gap.IsOpen))
        {
            var edges = gap.Kernel.EdgeCount;
            var tables = new TableProver(gap, rng, allowedBytes, meter.Spend, Tie);
            Add(new Turn(tables, FirstTableWork * edges, () => MayClose(tables, edges), gap), spent: 0);

            var regions = new RegionProver(gap, rng, allowedBytes, meter.Spend, Tie);
            Add(new Turn(regions, FirstRegionWork * edges, MayClose: () => false, gap), headStart);

            var sat = new MeteredSat(gap, rng, allowedBytes, meter);
            Add(new Turn(sat, sat.LeastWork, () => SuitsSat(gap), gap), SuitsSat(gap) ? headStart : longHeadStart);
        }
    }

    public double Spent { get; private set; }

    /// <returns>False when no prover can go on.</returns>
    public bool TryTakeTurn()
    {
        while (_turns.TryDequeue(out var turn, out var place))
        {
            var mayClose = turn.IsClosingIn || turn.MayClose();
            var left = Math.Min(_allowance - Spent, _meter.Left);
            var allowed = mayClose ? left : Math.Min(left, _hopelessLeft);
            if (!turn.Prover.CanHelp || turn.LeastWork > allowed)
            {
                continue;
            }

            var spentBefore = _meter.Spent;
            var boundBefore = turn.Gap.Bound;
            var isFinished = _meter.Within(allowed, () => turn.Prover.Attempt());
            var work = _meter.Spent - spentBefore;
            Spent += work;
            _hopelessLeft -= mayClose ? 0 : work;
            if (isFinished)
            {
                var leastWork = turn.Prover is MeteredSat ? turn.LeastWork : Growth * work;
                var isClosingIn = turn.Gap.Bound > boundBefore && turn.Gap.Cost - turn.Gap.Bound <= NarrowGap;
                Add(turn with { LeastWork = leastWork, IsClosingIn = isClosingIn }, place.Spent + work);
            }

            return true;
        }

        return false;
    }

    private static bool SuitsSat(KernelGap gap)
    {
        var vertices = gap.Kernel.CotreeSide.VertexCount;
        var isDense = gap.Kernel.EdgeCount >= SatEdgesPerVertex * vertices;
        return vertices <= SatVertices && isDense && gap.Cost - gap.Bound <= SatGap;
    }

    private bool MayClose(TableProver tables, int edges)
    {
        if (tables.Bits is not { } bits)
        {
            return edges <= EdgesOfEasyKernel;
        }

        return bits - Tie <= Math.ILogB(_allowance / WorkPerTableUnit);
    }

    private void Add(Turn turn, double spent)
    {
        if (turn.Prover.CanHelp)
        {
            _turns.Enqueue(turn, (spent, _queued));
            _queued++;
        }
    }

    /// <param name="LeastWork">With less than this left, the turn is not worth starting.</param>
    private sealed record Turn(
        IProver Prover,
        double LeastWork,
        Func<bool> MayClose,
        KernelGap Gap,
        bool IsClosingIn = false
    );
}
