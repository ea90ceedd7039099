using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>A forest of one kernel, moved by sweeps of cut moves and cycle moves in turn.</summary>
internal sealed class Annealer(Kernel kernel, bool[] start, Rng rng)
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
        if (_cycleWorkDue < (double)LeastCycleWorkPerEdge * kernel.EdgeCount)
        {
            var before = _cuts.Work;
            _cuts.Sweep(InForest, heat);
            _cycleWorkDue += (_cuts.Work - before) * CycleShare();
        }
        else
        {
            var before = _cycles.Work;
            Span(avoided: null);
            _cycles.Sweep(InForest, (long)Math.Min(_cycleWorkDue, (double)MostCycleWorkPerEdge * kernel.EdgeCount));
            Array.Clear(InForest);
            Span(_cycles.Reserved);
            _cycleWorkDue -= _cycles.Work - before;
        }

        Cost = kernel.Cost(InForest);
        _work += 100 + (3 * kernel.EdgeCount);
    }

    /// <summary>Work on cycle moves for each unit on cut moves. Each kind does best where what it makes, cycles or parts, is the scarcer.</summary>
    private double CycleShare()
    {
        var parts = 1.0 + kernel.CotreeSide.Rank - Cost;
        var cycles = 1.0 + Math.Max(0, kernel.EdgeCount - kernel.TreeSide.Rank - Cost);
        var ratio = Math.Min(parts / cycles, 12);
        return 2 * ratio * ratio * ratio / ((ratio * ratio) + (6 * ratio) + 12);
    }

    /// <summary>Completes the forest to a random spanning one.</summary>
    private void Span(bool[]? avoided)
    {
        var (from, to, inForest) = (kernel.TreeSide.From, kernel.TreeSide.To, InForest);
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
            inForest[edge] |= avoided?[edge] != true && _joined.Union(from[edge], to[edge]);
        }

        _work += 8 * kernel.EdgeCount;
    }
}
