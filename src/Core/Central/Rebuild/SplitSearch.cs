using CstGrid.Core.Central.Bounds;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>The whole of <see cref="RebuildSolver"/>'s search as a sequence of steps, which ends only with a proof.</summary>
internal sealed class SplitSearch
{
    // Efforts are work for each edge.
    private const long FirstEffort = 200;
    private const long MaxEffort = 1L << 32;

    // Bounds wait for the round that costs about as much as they do.
    private const long EffortBeforeBounds = 4 * FirstEffort;

    private readonly Reduction _reduction;
    private readonly KernelSearch[] _searches;

    /// <param name="checkpoint">Called now and then; it may throw to abandon the work.</param>
    public SplitSearch(Graph graph, Rng rng, Action checkpoint)
    {
        _reduction = Reduction.Of(Kernel.Of(graph), checkpoint);
        _searches = [.. _reduction.Kernels.Select(kernel => BetterGreedyStart(kernel, rng, checkpoint))];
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

    /// <summary>Rounds of annealing, each twice as long as the last, so that no round depends on the time allowed.</summary>
    public IEnumerable<SearchStep> Steps(double peakHeat, int window)
    {
        // The first step is what the constructor did.
        yield return default;
        var schedules = Array.ConvertAll(_searches, search => new KernelSchedule(search, peakHeat, window));
        for (var effort = FirstEffort; Cost > Bound; effort = Math.Min(2 * effort, MaxEffort))
        {
            foreach (var schedule in schedules.Where(schedule => schedule.Search.Cost > schedule.Search.Bound))
            {
                if (effort == EffortBeforeBounds && schedule.Search.Kernel.EdgeCount <= CentralBound.MaxEdgesToReduce)
                {
                    var kernel = schedule.Search.Kernel;
                    Bound += schedule.Search.Bound = CentralBound.Of(
                        kernel,
                        share: (double)kernel.EdgeCount / OpenEdges,
                        CancellationToken.None
                    );
                    yield return default;
                }

                foreach (var step in schedule.Round(effort))
                {
                    Cost -= step.Gain;
                    yield return step;
                }
            }
        }
    }

    private static KernelSearch BetterGreedyStart(Kernel kernel, Rng rng, Action checkpoint)
    {
        var scattered = new KernelSearch(kernel, GreedySplit.Of(kernel, rng, checkpoint), rng);
        var patterned = new KernelSearch(kernel, GreedySplit.Of(kernel, rng: null, checkpoint), rng);
        return patterned.Cost < scattered.Cost ? patterned : scattered;
    }
}
