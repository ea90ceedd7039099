using System.Diagnostics;
using CstGrid.Core.Central.Bounds;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// The whole of <see cref="RebuildSolver"/>'s search as a sequence of steps, which ends only with a proof.
/// </summary>
/// <remarks>
/// Invariants: <see cref="Cost"/> is the reduction's offset plus the costs of the kernels' best forests, and the Δ of
/// <see cref="Tree"/> lies between <see cref="Bound"/> and <see cref="Cost"/>.
/// </remarks>
internal sealed class SplitSearch : IStepwiseSearch
{
    // Efforts are work for each edge.
    private const long FirstEffort = 200;
    private const long MaxEffort = 1L << 32;

    // Bounds wait for the round that costs about as much as they do.
    private const long EffortBeforeBounds = 4 * FirstEffort;

    private readonly Reduction _reduction;
    private readonly KernelSearch[] _searches;
    private readonly double _peakHeat;
    private readonly int _windowSize;

    /// <param name="checkpoint">Called now and then; it may throw to abandon the work.</param>
    public SplitSearch(Graph graph, double peakHeat, int windowSize, Rng rng, Action checkpoint)
    {
        _peakHeat = peakHeat;
        _windowSize = windowSize;
        _reduction = Reduction.Of(Kernel.Of(graph), checkpoint);
        _searches = [.. _reduction.Kernels.Select(kernel => KernelSearch.FromGreedy(kernel, rng, checkpoint))];
        OpenEdges = _reduction.Kernels.Sum(kernel => kernel.EdgeCount);
        Cost = TotalCost();
        Bound = _reduction.Offset;
    }

    /// <summary>The edges that the reductions left.</summary>
    public int OpenEdges { get; }

    /// <summary>At least the Δ of <see cref="Tree"/>.</summary>
    public long Cost { get; private set; }

    public long Bound { get; private set; }

    public long DefaultWork => DefaultWorkFor(OpenEdges);

    public static long DefaultWorkFor(double edges)
    {
        const double Cap = 2e9;
        var whenSmall = 1000 * edges * edges;
        var whenLarge = Math.Min(1.5e7 * Math.Sqrt(edges), Cap);
        var least = 1000 * edges;
        return (long)Math.Max(least, Math.Min(whenSmall, whenLarge));
    }

    public int[] Tree()
    {
        Debug.Assert(Cost == TotalCost(), "The steps' gains add up to the fall in cost.");
        var forests = Array.ConvertAll(_searches, search => Forests.EdgesOf(search.InForest));
        return _reduction.Lift(forests);
    }

    /// <summary>Rounds of annealing, each twice as long as the last, so none depends on the time allowed.</summary>
    public IEnumerable<SearchStep> Steps()
    {
        // The first step is what the constructor did.
        yield return new SearchStep(Work: 0);
        var schedules = Array.ConvertAll(_searches, search => new KernelSchedule(search, _peakHeat, _windowSize));
        for (var effort = FirstEffort; Cost > Bound; effort = Math.Min(2 * effort, MaxEffort))
        {
            foreach (var schedule in schedules)
            {
                var search = schedule.Search;
                if (search.Cost <= search.Bound)
                {
                    continue;
                }

                if (effort == EffortBeforeBounds && search.Kernel.EdgeCount <= CentralBound.MaxEdgesToReduce)
                {
                    AddBound(search);
                    yield return new SearchStep(Work: 0);
                }

                foreach (var step in schedule.Round(effort))
                {
                    Cost -= step.Gain;
                    Debug.Assert(search.Cost >= search.Bound, "No forest costs less than its kernel's bound.");
                    yield return step;
                }
            }
        }
    }

    private long TotalCost() => _reduction.Offset + _searches.Sum(search => search.Cost);

    private void AddBound(KernelSearch search)
    {
        var share = (double)search.Kernel.EdgeCount / OpenEdges;
        search.Bound = CentralBound.Of(search.Kernel, share, CancellationToken.None);
        Bound += search.Bound;
    }
}
