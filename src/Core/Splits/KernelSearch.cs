using CstGrid.Core.Reductions;

namespace CstGrid.Core.Splits;

/// <summary>The best forest found for one kernel, and the two ways to improve it: annealing it whole, or a window at a time.</summary>
internal sealed class KernelSearch(Kernel kernel, bool[] start, Rng rng)
{
    public Kernel Kernel { get; } = kernel;

    public bool[] InForest { get; private set; } = start;

    public int Cost { get; private set; } = kernel.Cost(start);

    public long Bound { get; set; }

    /// <summary>One cooling of the whole kernel, from the best forest. The last forest as good as that is kept.</summary>
    public IEnumerable<SearchStep> Anneal(int sweeps, double peakHeat)
    {
        var annealer = new Annealer(Kernel, InForest, rng);
        for (var sweep = 0; sweep < sweeps && Cost > Bound; sweep++)
        {
            var workBefore = annealer.Work;
            var cost = annealer.Sweep(Heat.Cooling(peakHeat, (double)sweep / sweeps));
            var gain = Math.Max(0, Cost - cost);
            if (cost <= Cost)
            {
                annealer.InTree.CopyTo(InForest, 0);
                Cost = cost;
            }

            yield return new SearchStep(annealer.Work - workBefore, gain, cost - Cost);
        }
    }

    /// <summary>Anneals each window in turn, reduced like a graph of its own.</summary>
    public IEnumerable<SearchStep> AnnealWindows(int size, int sweeps, double peakHeat)
    {
        InForest = Kernel.CutEdges(InForest);
        foreach (var window in Windows.Of(Kernel, InForest, size, rng))
        {
            yield return new SearchStep(5L * window.EdgeCount);
            if (window.EdgeCount > size)
            {
                continue;
            }

            var held = Array.ConvertAll(window.Edges, edge => InForest[edge]);
            var reduction = Reduction.Of(window, () => { });
            var searches = reduction.Kernels.Select(part => new KernelSearch(part, Restrict(held, part), rng)).ToArray();
            foreach (var step in searches.SelectMany(search => search.Anneal(Math.Min(sweeps, search.Kernel.EdgeCount * search.Kernel.EdgeCount / 16), peakHeat)))
            {
                yield return step with { Gain = 0 };
            }

            var found = window.CutEdges(Forests.Marks(window.EdgeCount, reduction.Lift([.. searches.Select(search => Forests.EdgesOf(search.InForest))])));
            var gain = window.Cost(held) - window.Cost(found);
            for (var edge = 0; edge < found.Length && gain >= 0; edge++)
            {
                InForest[window.Edges[edge]] = found[edge];
            }

            Cost -= Math.Max(0, gain);
            yield return new SearchStep(200L * window.EdgeCount, Math.Max(0, gain));
        }
    }

    private static bool[] Restrict(bool[] inForest, Kernel part)
    {
        var edges = Forests.EdgesOf(Array.ConvertAll(part.Edges, edge => inForest[edge]));
        return Forests.Marks(part.EdgeCount, Forests.Complete(part.TreeSide, edges));
    }
}

/// <summary>One iteration of <see cref="RebuildSolver"/>.</summary>
/// <param name="Work">Counted in about the time it takes to follow one pointer.</param>
/// <param name="Gain">How far the best cost fell.</param>
/// <param name="Excess">How far the search now is above its best.</param>
internal readonly record struct SearchStep(long Work, int Gain = 0, int Excess = 0);
