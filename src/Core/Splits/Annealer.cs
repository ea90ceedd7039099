using CstGrid.Core.Graphs;
using CstGrid.Core.Reductions;

namespace CstGrid.Core.Splits;

/// <summary>A spanning tree of one kernel, moved by sweeps of cut moves and cycle moves in turn.</summary>
internal sealed class Annealer
{
    private readonly Kernel _kernel;
    private readonly Rng _rng;
    public readonly CutMoves _cuts;
    public readonly CycleMoves _cycles;
    private readonly UnionFind _joined;
    private readonly int[] _order;

    public Annealer(Kernel kernel, bool[] start, Rng rng)
    {
        (_kernel, _rng, InTree) = (kernel, rng, [.. start]);
        _cuts = new CutMoves(kernel, rng);
        _cycles = new CycleMoves(kernel, rng);
        _joined = new UnionFind(kernel.TreeSide.VertexCount);
        _order = [.. Enumerable.Range(0, kernel.EdgeCount)];
    }

    public bool[] InTree { get; }

    public long Work => _cuts.Work + _cycles.Work;

    /// <returns>The cost afterwards.</returns>
    public int Sweep(Heat heat)
    {
        var before = _cuts.Work;
        _cuts.Sweep(InTree, heat);
        if (Tune.CycleShare > 0)
        {
        _rng.Shuffle<int>(_order);
        _joined.Reset();
        var (from, to) = (_kernel.TreeSide.From, _kernel.TreeSide.To);
        foreach (var edge in _order) if (InTree[edge]) _joined.Union(from[edge], to[edge]);
        foreach (var edge in _order) if (!InTree[edge]) InTree[edge] = _joined.Union(from[edge], to[edge]);
        _cycles.Sweep(InTree, new Heat(heat.Chance * Tune.CycleHeat), (long)((_cuts.Work - before) * Tune.CycleShare));
        _joined.Reset();
        _rng.Shuffle<int>(_order);
        foreach (var edge in _order) InTree[edge] = !_cycles.Reserved[edge] && _joined.Union(from[edge], to[edge]);
        }
        return _kernel.Cost(InTree);
    }
}
