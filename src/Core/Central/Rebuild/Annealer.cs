using System.Diagnostics;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>A forest of one kernel, moved by sweeps of cut moves and cycle moves in turn.</summary>
/// <remarks>
/// Invariants: <see cref="InForest"/> is a forest of the tree side, and <see cref="Cost"/> is its cost.
/// Only a sweep of cut moves with some heat can raise the cost.
/// </remarks>
/// <param name="mostSweepWork">Cuts a sweep's moves short.</param>
internal sealed class Annealer(Kernel kernel, bool[] start, Rng rng, long mostSweepWork = long.MaxValue)
{
    // Fewer cycle moves than this much work for each edge would not repay the change of view.
    private const int LeastCycleWorkPerEdge = 50;
    private const int MostCycleWorkPerEdge = 1000;

    private readonly CutMoves _cuts = new(kernel, rng);
    private readonly CycleMoves _cycles = new(kernel, rng);
    private readonly UnionFind _joined = new(kernel.TreeSide.VertexCount);
    private readonly int[] _order = [.. Enumerable.Range(0, kernel.EdgeCount)];
    private double _cycleWorkDue;
    private long _work;

    public bool[] InForest { get; } = [.. start];

    public int Cost { get; private set; } = kernel.Cost(start);

    public long Work => _work + _cuts.Work + _cycles.Work;

    public void Sweep(Heat heat)
    {
        var isTurnOfCuts = _cycleWorkDue < (double)LeastCycleWorkPerEdge * kernel.EdgeCount;
        if (isTurnOfCuts)
        {
            SweepCuts(heat);
        }
        else
        {
            SweepCycles();
        }

        var cost = kernel.Cost(InForest);
        Debug.Assert(Forests.IsForest(kernel.TreeSide, InForest), "A sweep leaves a forest.");
        Debug.Assert(cost <= Cost || (isTurnOfCuts && heat.Chance > 0), "Only hot cut moves raise the cost.");
        Cost = cost;
        _work += 100 + (3 * kernel.EdgeCount);
    }

    private void SweepCuts(Heat heat)
    {
        var workBefore = _cuts.Work;
        _cuts.Sweep(InForest, heat, mostSweepWork);
        _cycleWorkDue += (_cuts.Work - workBefore) * CycleShare();
    }

    private void SweepCycles()
    {
        var workBefore = _cycles.Work;
        var allowance = (long)Math.Min(_cycleWorkDue, (double)MostCycleWorkPerEdge * kernel.EdgeCount);
        CompleteForest(avoided: null);
        _cycles.Sweep(InForest, Math.Min(allowance, mostSweepWork));
        Array.Clear(InForest);
        CompleteForest(avoided: _cycles.Reserved);
        _cycleWorkDue -= _cycles.Work - workBefore;
    }

    /// <summary>
    /// Work on cycle moves for each unit on cut moves. Each kind does best where what it makes, cycles or parts,
    /// is the scarcer.
    /// </summary>
    private double CycleShare()
    {
        var parts = 1.0 + kernel.CotreeSide.Rank - Cost;
        var cycles = 1.0 + Math.Max(0, kernel.EdgeCount - kernel.TreeSide.Rank - Cost);
        var ratio = Math.Min(parts / cycles, 12);
        return 2 * ratio * ratio * ratio / ((ratio * ratio) + (6 * ratio) + 12);
    }

    /// <summary>Completes the forest to a random spanning one.</summary>
    private void CompleteForest(bool[]? avoided)
    {
        var from = kernel.TreeSide.From;
        var to = kernel.TreeSide.To;
        var inForest = InForest;
        _joined.Reset();
        for (var edge = 0; edge < inForest.Length; edge++)
        {
            if (inForest[edge])
            {
                _joined.Union(from[edge], to[edge]);
            }
        }

        rng.Shuffle<int>(_order);
        foreach (var edge in _order)
        {
            var isAllowed = avoided is null || !avoided[edge];
            var joinsTwoTrees = isAllowed && _joined.Union(from[edge], to[edge]);
            inForest[edge] |= joinsTwoTrees;
        }

        _work += 8 * kernel.EdgeCount;
    }
}
