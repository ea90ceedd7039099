using CstGrid.Core.Central.Reductions;

namespace CstGrid.Core.Central.Bounds;

/// <summary>
/// A tree is at least as far from its farthest rival as from the average of any k rivals, and the tree nearest to that
/// average is a maximum spanning tree. Each new rival avoids the edges that earlier rivals and nearest trees have used.
/// </summary>
internal static class RivalMixture
{
    private const long Work = 3_000_000;
    private const int MaxRivals = 200;

    public static long Bound(Kernel kernel, double share, CancellationToken cancellation)
    {
        var rounds = (int)
            Math.Min(Math.Min(MaxRivals, kernel.EdgeCount), (long)(share * Work) / (kernel.EdgeCount + 1));
        var (rivalsUsing, crowding, order) = (
            new int[kernel.EdgeCount],
            new int[kernel.EdgeCount],
            new int[kernel.EdgeCount]
        );
        long best = 0;
        long rivalEdges = 0;
        for (var rivals = 1; rivals <= rounds; rivals++)
        {
            cancellation.ThrowIfCancellationRequested();
            SortEdges(crowding, 2 * rivals, order);
            foreach (var edge in Forests.Complete(kernel.CotreeSide, order))
            {
                rivalsUsing[edge]++;
                crowding[edge]++;
                rivalEdges++;
            }

            SortEdges(rivalsUsing, rivals, order);
            order.AsSpan().Reverse();
            var totalDistance = rivalEdges;
            foreach (var edge in Forests.Complete(kernel.TreeSide, order))
            {
                totalDistance -= rivalsUsing[edge];
                crowding[edge]++;
            }

            best = Math.Max(best, (totalDistance + rivals - 1) / rivals);
        }

        return best;
    }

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
            order[starts[keys[edge]]++] = edge;
        }
    }
}
