using System.Diagnostics;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// The best forest found for one kernel, and the two ways to improve it: annealing it whole, or a window at a time.
/// </summary>
/// <remarks>
/// Invariants: <see cref="InForest"/> is a forest of the tree side, and <see cref="Cost"/> is its cost, which never
/// rises. In particular, what a window gains the whole kernel gains.
/// </remarks>
internal sealed class KernelSearch(Kernel kernel, bool[] start, Rng rng)
{
    // A shorter cooling starts colder, or it would not get back to where it began.
    private const double MaxHeatPerEffort = 2e-7;

    // What a window costs for each edge, besides its annealing.
    private const long WorkToCutOut = 5;
    private const long WorkToReduceAndStore = 200;

    public Kernel Kernel { get; } = kernel;

    public bool[] InForest { get; private set; } = start;

    public int Cost { get; private set; } = kernel.Cost(start);

    /// <summary>A lower bound on the cost. Annealing stops when it gets there.</summary>
    public long Bound { get; set; }

    /// <summary>Cuts the moves of a step short, for a caller that has little work to give.</summary>
    public long MostStepWork { get; set; } = long.MaxValue;

    /// <summary>Starts from the better of two greedy splits.</summary>
    public static KernelSearch FromGreedy(Kernel kernel, Rng rng, Action checkpoint)
    {
        var scattered = new KernelSearch(kernel, GreedySplit.Of(kernel, rng, checkpoint), rng);
        var patterned = new KernelSearch(kernel, GreedySplit.Of(kernel, rng: null, checkpoint), rng);
        return patterned.Cost < scattered.Cost ? patterned : scattered;
    }

    /// <summary>One cooling of the whole kernel, from the best forest. It keeps the last forest as good.</summary>
    /// <param name="effort">Work for each edge.</param>
    public IEnumerable<SearchStep> Anneal(long effort, double peakHeat)
    {
        var annealer = new Annealer(Kernel, InForest, rng, MostStepWork);
        var heat = new Heat(Math.Min(peakHeat, effort * MaxHeatPerEffort));
        var allowance = (double)effort * Kernel.EdgeCount;
        while (annealer.Work < allowance && Cost > Bound)
        {
            var workBefore = annealer.Work;
            var costBefore = Cost;
            annealer.Sweep(heat);
            var work = annealer.Work - workBefore;
            heat = heat.Cooled(work / allowance);
            if (annealer.Cost <= Cost)
            {
                annealer.InForest.CopyTo(InForest, 0);
                Cost = annealer.Cost;
            }

            yield return new SearchStep(work, Gain: costBefore - Cost, Excess: annealer.Cost - Cost);
        }

        CheckBestForest();
    }

    /// <summary>Anneals each window in turn, reduced like a graph of its own.</summary>
    public IEnumerable<SearchStep> AnnealWindows(int size, long effort, double peakHeat)
    {
        InForest = Kernel.CutEdges(InForest);
        foreach (var piece in Windows.Of(Kernel, InForest, size, rng))
        {
            yield return new SearchStep(WorkToCutOut * piece.EdgeCount);
            var isWindow = piece.EdgeCount <= size;
            if (!isWindow)
            {
                continue;
            }

            foreach (var step in AnnealWindow(piece, effort, peakHeat))
            {
                yield return step;
            }
        }

        CheckBestForest();
    }

    private IEnumerable<SearchStep> AnnealWindow(Kernel window, long effort, double peakHeat)
    {
        var before = Array.ConvertAll(window.Edges, edge => InForest[edge]);
        var reduction = Reduction.Of(window, checkpoint: () => { });
        KernelSearch SearchOf(Kernel part) => new(part, Forests.Restrict(before, part.TreeSide, part.Edges), rng);
        var searches = reduction.Kernels.Select(SearchOf).ToArray();
        foreach (var search in searches)
        {
            foreach (var step in search.Anneal(effort, peakHeat))
            {
                // Nothing is gained until the window is stored.
                yield return new SearchStep(step.Work, Gain: 0, step.Excess);
            }
        }

        var forests = Array.ConvertAll(searches, search => Forests.EdgesOf(search.InForest));
        var lifted = Forests.Marks(window.EdgeCount, reduction.Lift(forests));
        var after = window.CutEdges(lifted);
        var gain = window.Cost(before) - window.Cost(after);
        if (gain >= 0)
        {
            for (var edge = 0; edge < after.Length; edge++)
            {
                InForest[window.Edges[edge]] = after[edge];
            }

            Cost -= gain;
        }

        yield return new SearchStep(WorkToReduceAndStore * window.EdgeCount, Math.Max(0, gain));
    }

    [Conditional("DEBUG")]
    private void CheckBestForest()
    {
        Debug.Assert(Forests.IsForest(Kernel.TreeSide, InForest), "The best edges are a forest.");
        Debug.Assert(Kernel.Cost(InForest) == Cost, "The recorded cost is the real one.");
    }
}
