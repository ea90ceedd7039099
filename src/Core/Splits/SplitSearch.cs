using CstGrid.Core.Bounds;
using CstGrid.Core.Graphs;
using CstGrid.Core.Reductions;

namespace CstGrid.Core.Splits;

/// <summary>The whole of <see cref="RebuildSolver"/>'s search as a sequence of steps, which ends only with a proof.</summary>
internal sealed class SplitSearch
{
    private readonly Reduction _reduction;
    private readonly KernelSearch[] _searches;

    /// <param name="checkpoint">Called now and then; it may throw to abandon the work.</param>
    public SplitSearch(Graph graph, Rng rng, Action checkpoint)
    {
        _reduction = Reduction.Of(Kernel.Of(graph), checkpoint);
        _searches = [.. _reduction.Kernels.Select(kernel => new KernelSearch(kernel, GreedySplit.Of(kernel, rng, checkpoint), rng))];
        OpenEdges = _reduction.Kernels.Sum(kernel => kernel.EdgeCount);
        Cost = _reduction.Offset + _searches.Sum(search => search.Cost);
        Bound = _reduction.Offset;
    }

    /// <summary>The edges that the reductions left.</summary>
    public int OpenEdges { get; }

    /// <summary>At least the Δ of <see cref="Tree"/>.</summary>
    public long Cost { get; private set; }

    public long Bound { get; private set; }

    public int[] Tree() => _reduction.Lift([.. _searches.Select(search => Forests.EdgesOf(search.InForest))]);

    /// <summary>Rounds of annealing, each longer than the last, so that no round depends on the time allowed.</summary>
    public IEnumerable<SearchStep> Steps(double peakHeat, int window)
    {
        yield return default;
        for (var (round, sweeps) = (0, Tune.First); Cost > Bound; round++, sweeps = Math.Min((int)(sweeps * Tune.Growth), 1 << 24))
        {
            foreach (var search in _searches.Where(search => search.Cost > search.Bound))
            {
                foreach (var step in Round(search, round, sweeps, peakHeat, window))
                {
                    Cost -= step.Gain;
                    yield return step;
                }
            }
        }
    }

    private IEnumerable<SearchStep> Round(KernelSearch search, int round, int sweeps, double peakHeat, int window)
    {
        var edges = search.Kernel.EdgeCount;
        if (round == 2 && edges <= Tune.WholeLimit)
        {
            search.Bound = CentralBound.Of(search.Kernel, (double)edges / OpenEdges, CancellationToken.None);
            Bound += search.Bound;
            yield return default;
        }

        var whole = edges <= Tune.WholeLimit || edges <= window ? search.Anneal(sweeps, peakHeat) : [];
        var windows = edges > window ? Enumerable.Range(0, Math.Max(1, (int)(Tune.WinShare * sweeps / Tune.WinSweeps))).SelectMany(_ => search.AnnealWindows(window, Math.Min(sweeps, Tune.WinSweeps), peakHeat * Tune.WinHeat)) : [];
        foreach (var step in whole.Concat(windows))
        {
            yield return step;
        }
    }
}
