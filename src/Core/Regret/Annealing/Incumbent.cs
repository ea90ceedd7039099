using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>A tree and its regret, which annealing only ever lowers. Efforts are work for each open edge.</summary>
internal sealed class Incumbent(RegretWindow whole, bool[] inTree, long regret, Rng rng)
{
    private const int EdgesInDifferenceWindow = 1000;

    // What a piece costs for each of its edges, besides its annealing.
    private const long WorkToCutOut = 60;
    private const long WorkToLoad = 40;

    public bool[] InTree { get; } = inTree;

    public bool IsLarge => whole.IsLarge;

    public long Regret { get; private set; } = regret;

    public IEnumerable<SearchStep> Anneal(double heat, long effort) => Cool(whole, heat, effort);

    /// <summary>Anneals every edge once, in windows of at most this size.</summary>
    public IEnumerable<SearchStep> AnnealWindows(int size, double heat, long effort) =>
        whole.EdgeCount <= size ? Cool(whole, heat, effort) : CoolWindows(whole, size, heat, effort);

    /// <summary>Anneals the edges on which the two trees disagree, and so takes what is better in the other.</summary>
    public IEnumerable<SearchStep> AnnealDifference(Incumbent other, double heat, long effort)
    {
        int[] open = [.. Enumerable.Range(0, InTree.Length).Where(edge => InTree[edge] != other.InTree[edge])];
        if (open.Length == 0)
        {
            return [];
        }

        var difference = whole.Narrow(open, InTree);
        if (difference.IsLarge)
        {
            return CoolWindows(difference, EdgesInDifferenceWindow, heat, effort);
        }

        return Cool(difference, heat, effort);
    }

    private IEnumerable<SearchStep> CoolWindows(RegretWindow parent, int size, double heat, long effort)
    {
        RegretWindow Cut(RegretWindow piece, int[] open) => piece.Narrow(open, InTree);

        foreach (var (piece, isWindow) in NestedPieces.Of(parent, parent.TreeSide, size, rng, Cut))
        {
            yield return new SearchStep(WorkToCutOut * piece.EdgeCount);
            if (!isWindow)
            {
                continue;
            }

            foreach (var step in Cool(piece, heat, effort))
            {
                yield return step;
            }
        }
    }

    private IEnumerable<SearchStep> Cool(RegretWindow window, double heat, long effort)
    {
        var regretBefore = Regret;
        var walk = new ExchangeWalk(window, InTree, rng);
        var cooling = new Cooling(walk, heat * walk.MedianWidth, effort * window.EdgeCount, rng);
        yield return new SearchStep(WorkToLoad * window.EdgeCount);
        while (!cooling.IsOver)
        {
            var workBefore = walk.Work;
            cooling.Step();

            // At the end an equal tree is taken too, so that the next windows start from somewhere else.
            if (regretBefore + walk.BestChange < Regret || cooling.IsOver)
            {
                Regret = regretBefore + walk.BestChange;
                for (var edge = 0; edge < window.EdgeCount; edge++)
                {
                    InTree[window.Edges[edge]] = walk.InBest[edge];
                }
            }

            yield return new SearchStep(walk.Work - workBefore, Excess: walk.Change - walk.BestChange);
        }
    }
}
