using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Bounds;

/// <summary>
/// A tree is at least as far from its farthest rival as from the average of any k rivals, and the tree nearest to
/// that average is a maximum spanning tree. Each new rival avoids the edges that earlier rivals and nearest trees
/// have used.
/// </summary>
internal static class RivalMixture
{
    /// <summary>What a whole share costs at most.</summary>
    public const long MostSteps = Work * StepsPerVisit;

    private const long Work = 3_000_000;
    private const long StepsPerVisit = 6;
    private const int MaxRivals = 200;

    public static long Bound(Kernel kernel, double share, CancellationToken cancellation, StepCounter? steps = null)
    {
        var affordableRounds = (long)(share * Work) / (kernel.EdgeCount + 1);
        var usefulRounds = Math.Min(MaxRivals, kernel.EdgeCount);
        var rounds = (int)Math.Min(usefulRounds, affordableRounds);

        // For each edge, how many rivals hold it, and how many rivals and nearest trees together.
        var rivalsUsing = new int[kernel.EdgeCount];
        var treesUsing = new int[kernel.EdgeCount];
        var order = new int[kernel.EdgeCount];
        long best = 0;
        long rivalEdges = 0;
        for (var rivals = 1; rivals <= rounds; rivals++)
        {
            cancellation.ThrowIfCancellationRequested();
            steps?.Add(StepsPerVisit * kernel.EdgeCount);
            SortEdges(treesUsing, 2 * rivals, order);
            foreach (var edge in Forests.Complete(kernel.CotreeSide, order))
            {
                rivalsUsing[edge]++;
                treesUsing[edge]++;
                rivalEdges++;
            }

            SortEdges(rivalsUsing, rivals, order);
            order.AsSpan().Reverse();
            var totalDistance = rivalEdges;
            foreach (var edge in Forests.Complete(kernel.TreeSide, order))
            {
                totalDistance -= rivalsUsing[edge];
                treesUsing[edge]++;
            }

            var meanRoundedUp = (totalDistance + rivals - 1) / rivals;
            best = Math.Max(best, meanRoundedUp);
        }

        return best;
    }

    /// <summary>A counting sort of the edges by rising key.</summary>
    private static void SortEdges(int[] keys, int maxKey, int[] order)
    {
        Span<int> starts = stackalloc int[maxKey + 2];
        foreach (var key in keys)
        {
            starts[key + 1]++;
        }

        for (var key = 0; key < maxKey; key++)
        {
            starts[key + 1] += starts[key];
        }

        for (var edge = 0; edge < keys.Length; edge++)
        {
            ref var position = ref starts[keys[edge]];
            order[position] = edge;
            position++;
        }
    }
}
