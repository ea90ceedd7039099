using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Core.Regret.Reductions;
using CstGrid.Core.Regret.Scenarios;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>
/// The whole of <see cref="MemeticSolver"/>'s search. Each round anneals a new tree, merges it with earlier ones, and
/// anneals the best tree in windows.
/// </summary>
internal sealed class MemeticSearch : IStepwiseSearch
{
    // Efforts are work for each edge. A round's grows with the square root of that spent, so that a longer run makes
    // both more trees and better ones. Nearly equal intervals leave the annealing little to do, and want more trees.
    private const long FirstEffort = 400;
    private const long EffortOfStart = 40;
    private const double EffortPerRootOfSpent = 50;
    private const long EffortPerPass = 3000;

    // A shorter cooling starts colder, or it would not get back to where it began.
    private const double LeastEffortAtFullHeat = 3000;

    // Each pass draws the size of its windows: the least, or one of its first few doublings.
    private const int LeastWindow = 64;
    private const int WindowSizes = 3;
    private const int WindowSizesWhenLarge = 6;

    private const double MergeHeatShare = 0.8;
    private const int MergeCoolings = 2;

    // A cooled split needs only a short descent, which must not raise its Δ.
    private const double SettleHeatShare = 0.15;
    private const long MostSettleEffort = 1500;

    // The bound waits until the search has done about as much work.
    private const long BoundEffort = 3000;
    private const long MostBoundWork = 15_000_000;

    private readonly RegretReduction _reduction;
    private readonly double _heat;
    private readonly Rng _rng;
    private readonly StartingTrees _starts;

    // The trees that wait for a partner, like the digits of a binary counter: one of rank r has merged 2^r trees.
    private readonly Stack<(Incumbent Tree, int Rank)> _champions = [];

    private Incumbent _best;
    private long _annealingWork;

    /// <param name="checkpoint">Called now and then; it may throw to abandon the work.</param>
    public MemeticSearch(Instance instance, double heat, ICentralMethods central, Rng rng, Action checkpoint)
    {
        _reduction = new RegretReduction(instance.Graph, instance.Costs!);
        _heat = heat;
        _rng = rng;
        checkpoint();

        var graph = _reduction.Graph;
        var costs = _reduction.Costs;
        var midpoint = ScenarioTree.Midpoint(graph, costs);
        checkpoint();

        var first = midpoint.OrBetter(ScenarioTree.Upper(graph, costs));
        Bound = RegretBound.From(midpoint);
        checkpoint();

        _starts = new StartingTrees(graph, costs, first, central, rng, checkpoint);
        _best = _starts.First();
    }

    public long Cost => _best.Regret;

    public long Bound { get; private set; }

    public long DefaultWork => DefaultWorkFor(EdgeCount);

    private int EdgeCount => _reduction.Graph.EdgeCount;

    private bool IsLarge => _best.IsLarge;

    public static long DefaultWorkFor(double edges)
    {
        // Work on a graph that outgrows the caches takes several times as long.
        var cap = edges <= 200_000 ? 6e8 : 2e8;
        var whenSmall = 2e6 + (1000 * edges * edges);
        var whenLarge = Math.Min(1e7 * Math.Sqrt(edges), cap);
        return (long)Math.Min(whenSmall, whenLarge);
    }

    public int[] Tree() => _reduction.Expand(Forests.EdgesOf(_best.InTree));

    public IEnumerable<SearchStep> Steps()
    {
        yield return new SearchStep(Work: 0);
        if (IsLarge)
        {
            yield return Offer(_starts.Priced(_best));
        }

        var boundWork = Math.Min(BoundEffort * EdgeCount, MostBoundWork);
        var isBoundDue = true;
        var work = 0L;
        for (var round = 0L; Cost > Bound; round++)
        {
            foreach (var step in Round(round))
            {
                work += step.Work;
                yield return step;
                if (isBoundDue && work >= boundWork)
                {
                    isBoundDue = false;
                    var played = RegretBound.OfReduced(_reduction.Graph, _reduction.Costs, RegretBound.UsualWork, Cost);
                    Bound = Math.Max(Bound, played);
                    yield return new SearchStep(boundWork);
                }
            }
        }
    }

    private IEnumerable<SearchStep> Round(long round)
    {
        var spent = (double)_annealingWork / EdgeCount;
        var grown = _starts.AnnealingShare * EffortPerRootOfSpent * Math.Sqrt(spent);
        var effort = Math.Max(FirstEffort, (long)Math.Min(spent / 2, grown));

        // Every third round starts from the first tree all the same, so that the trees to merge differ.
        var central = round % 3 == 2 ? null : _starts.Central;
        var newTree = central is null ? FromFirstTree(effort) : FromCentralTree(central, effort);
        return newTree.Concat(ImproveBest(IsLarge ? 2 * effort : effort / 2));
    }

    private IEnumerable<SearchStep> FromCentralTree(CentralTrees central, long effort)
    {
        // The run may end while the central search catches up, so each of its trees counts at once.
        var tree = _starts.Start(central.Searched());
        yield return Offer(tree);
        var annealingWork = _annealingWork + (effort * EdgeCount);
        while (central.IsSearchBehind(annealingWork))
        {
            foreach (var step in central.AdvanceSearch())
            {
                yield return step;
            }

            tree = _starts.Start(central.Searched());
            yield return Offer(tree);
        }

        var steps = central.IsCoolingBehind(annealingWork) ? FromCooling(central, effort) : Breed(tree, effort);
        foreach (var step in steps)
        {
            yield return step;
        }
    }

    /// <summary>Breeds the best tree that a cooling of splits passes.</summary>
    private IEnumerable<SearchStep> FromCooling(CentralTrees central, long effort)
    {
        Incumbent? cooled = null;
        foreach (var (work, edges) in central.Cool(_best.InTree))
        {
            yield return new SearchStep(work);
            if (edges is not null)
            {
                var tree = _starts.Start(edges);
                cooled = cooled is null || tree.Regret < cooled.Regret ? tree : cooled;
                yield return Offer(tree);
            }
        }

        var settling = cooled!.Anneal(SettleHeatShare * _heat, Math.Min(effort, MostSettleEffort));
        foreach (var step in Follow(cooled, settling))
        {
            yield return step;
        }

        foreach (var step in Breed(cooled, effort))
        {
            yield return step;
        }
    }

    /// <summary>
    /// A large graph's windows keep their gains one by one, which does more than starting again. What they lack is
    /// the exchanges of edges that lie far apart.
    /// </summary>
    private IEnumerable<SearchStep> FromFirstTree(long effort)
    {
        if (!IsLarge)
        {
            return Breed(_starts.First(), effort);
        }

        var best = _best;
        var priced = _starts.Priced(best);
        return Merge(best, priced, effort).Prepend(Offer(priced));
    }

    /// <summary>Anneals a new tree, and merges it with each champion that has as many ancestors.</summary>
    private IEnumerable<SearchStep> Breed(Incumbent tree, long effort)
    {
        var heat = HeatFor(effort) * (0.7 + (0.6 * _rng.NextDouble()));
        var annealing = IsLarge ? InWindows(tree, effort) : Follow(tree, tree.Anneal(heat, effort));
        foreach (var step in annealing)
        {
            yield return step;
        }

        var rank = 0;
        while (_champions.TryPeek(out var champion) && champion.Rank == rank)
        {
            var other = _champions.Pop().Tree;
            if (other.Regret < tree.Regret)
            {
                (tree, other) = (other, tree);
            }

            foreach (var step in Merge(tree, other, effort))
            {
                yield return step;
            }

            rank++;
        }

        _champions.Push((tree, rank));
        if (rank > 0)
        {
            foreach (var step in Merge(_best, tree, effort))
            {
                yield return step;
            }
        }
    }

    private IEnumerable<SearchStep> Merge(Incumbent better, Incumbent other, long effort)
    {
        for (var cooling = 0; cooling < MergeCoolings; cooling++)
        {
            var steps = better.AnnealDifference(other, MergeHeatShare * HeatFor(effort), effort / MergeCoolings);
            foreach (var step in Follow(better, steps))
            {
                yield return step;
            }
        }
    }

    /// <summary>Takes the tree that is best when its steps begin, and not when it is called.</summary>
    private IEnumerable<SearchStep> ImproveBest(long effort)
    {
        foreach (var step in InWindows(_best, effort))
        {
            yield return step;
        }
    }

    /// <summary>Several passes beat one long one, since each has its borders elsewhere.</summary>
    private IEnumerable<SearchStep> InWindows(Incumbent tree, long effort)
    {
        var passes = Math.Max(1, effort / EffortPerPass);
        for (var pass = 0; pass < passes; pass++)
        {
            var size = LeastWindow << _rng.Next(IsLarge ? WindowSizesWhenLarge : WindowSizes);
            var heat = HeatFor(effort / passes) * (0.25 + _rng.NextDouble());
            foreach (var step in Follow(tree, tree.AnnealWindows(size, heat, effort / passes)))
            {
                yield return step;
            }
        }
    }

    private double HeatFor(long effort) => _heat * Math.Min(1, effort / LeastEffortAtFullHeat);

    /// <summary>Counts the work of a tree's steps, and makes it the best as soon as it is.</summary>
    private IEnumerable<SearchStep> Follow(Incumbent tree, IEnumerable<SearchStep> steps)
    {
        foreach (var step in steps)
        {
            _annealingWork += step.Work;
            KeepIfBest(tree);
            yield return step with
            {
                Excess = tree.Regret + step.Excess - Cost,
            };
        }
    }

    /// <summary>The step in which a starting tree was made.</summary>
    private SearchStep Offer(Incumbent tree)
    {
        KeepIfBest(tree);
        return new SearchStep(EffortOfStart * EdgeCount, Excess: tree.Regret - Cost);
    }

    private void KeepIfBest(Incumbent tree)
    {
        if (tree.Regret < Cost)
        {
            _best = tree;
        }
    }
}
