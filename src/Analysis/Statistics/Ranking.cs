namespace CstGrid.Analysis.Statistics;

/// <summary>Gives out ranks from 1, to one group of equal values after another, in rising order.</summary>
internal struct Ranking
{
    /// <summary>The values ranked so far.</summary>
    public int Count { get; private set; }

    /// <summary>
    /// The sum of t³ − t over the groups of t equal values, by which ties shrink a rank test's variance.
    /// </summary>
    public double TieTerm { get; private set; }

    /// <summary>How many values at the start are equal to the given one.</summary>
    public static int CountEqual(ReadOnlySpan<double> sorted, double value)
    {
        var count = 0;
        while (count < sorted.Length && sorted[count].Equals(value))
        {
            count++;
        }

        return count;
    }

    /// <returns>The rank of each of them: the mean of their places.</returns>
    public double Next(int equalValues)
    {
        double tied = equalValues;
        var rank = Count + ((tied + 1) / 2);
        TieTerm += (tied * tied * tied) - tied;
        Count += equalValues;
        return rank;
    }
}
