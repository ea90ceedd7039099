using CstGrid.Core.Central.Reductions;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>The best forest found for one kernel, and the two ways to improve it: annealing it whole, or a window at a time.</summary>
internal sealed class KernelSearch(Kernel kernel, bool[] start, Rng rng)
{
    // A shorter cooling starts colder, or it would not get back to where it began.
    private const double MaxHeatPerEffort = 2e-7;

    public Kernel Kernel { get; } = kernel;

    public bool[] InForest { get; private set; } = start;

    public int Cost { get; private set; } = kernel.Cost(start);

    public long Bound { get; set; }

    /// <summary>One cooling of the whole kernel, from the best forest. The last forest as good as that is kept.</summary>
    /// <param name="effort">Work for each edge.</param>
    public IEnumerable<SearchStep> Anneal(long effort, double peakHeat)
    {
        var annealer = new Annealer(Kernel, InForest, rng);
        var heat = new Heat(Math.Min(peakHeat, effort * MaxHeatPerEffort));
        var allowance = (double)effort * Kernel.EdgeCount;
        while (annealer.Work < allowance && Cost > Bound)
        {
            var (workBefore, costBefore) = (annealer.Work, Cost);
            annealer.Sweep(heat);
            heat = heat.Cooled((annealer.Work - workBefore) / allowance);
            if (annealer.Cost <= Cost)
            {
                annealer.InForest.CopyTo(InForest, 0);
                Cost = annealer.Cost;
            }

            yield return new SearchStep(
                annealer.Work - workBefore,
                Gain: costBefore - Cost,
                Excess: annealer.Cost - Cost
            );
        }
    }

    /// <summary>Anneals each window in turn, reduced like a graph of its own.</summary>
    public IEnumerable<SearchStep> AnnealWindows(int size, long effort, double peakHeat)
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
            var searches = reduction
                .Kernels.Select(part => new KernelSearch(part, Restrict(held, part), rng))
                .ToArray();
            foreach (var step in searches.SelectMany(search => search.Anneal(effort, peakHeat)))
            {
                yield return step with
                {
                    Gain = 0,
                };
            }

            var found = window.CutEdges(
                Forests.Marks(
                    window.EdgeCount,
                    reduction.Lift([.. searches.Select(search => Forests.EdgesOf(search.InForest))])
                )
            );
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
