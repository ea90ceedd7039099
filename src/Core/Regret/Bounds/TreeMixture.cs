namespace CstGrid.Core.Regret.Bounds;

/// <summary>A weighted average of trees, which keeps the edges in order of their shares in it.</summary>
/// <param name="order">Every edge. Those with equal shares mostly stay in this order.</param>
internal sealed class TreeMixture(int[] order)
{
    private readonly long[] _weights = new long[order.Length];
    private readonly int[] _inside = new int[order.Length + 1];
    private readonly int[] _outside = new int[order.Length + 1];
    private long _totalWeight;

    /// <summary>The edges by rising share.</summary>
    public ReadOnlySpan<int> Order => order;

    public double ShareOf(int edge) => (double)_weights[edge] / _totalWeight;

    /// <param name="weight">May be negative, to take back some of the weight that the tree has.</param>
    public void Add(bool[] inTree, long weight)
    {
        var weights = _weights;
        var inside = _inside;
        var outside = _outside;
        var insideCount = 0;
        var outsideCount = 0;
        foreach (var edge in order)
        {
            var isInside = inTree[edge] ? 1 : 0;
            weights[edge] += isInside * weight;
            inside[insideCount] = edge;
            outside[outsideCount] = edge;
            insideCount += isInside;
            outsideCount += 1 - isInside;
        }

        _totalWeight += weight;
        Merge(outside.AsSpan(0, outsideCount), inside.AsSpan(0, insideCount));
    }

    private void Merge(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        var weights = _weights;
        var merged = order;
        var inFirst = 0;
        var inSecond = 0;
        while (inFirst < first.Length && inSecond < second.Length)
        {
            if (weights[first[inFirst]] <= weights[second[inSecond]])
            {
                merged[inFirst + inSecond] = first[inFirst];
                inFirst++;
            }
            else
            {
                merged[inFirst + inSecond] = second[inSecond];
                inSecond++;
            }
        }

        first[inFirst..].CopyTo(merged.AsSpan(inFirst + inSecond));
        second[inSecond..].CopyTo(merged.AsSpan(inFirst + inSecond));
    }
}
