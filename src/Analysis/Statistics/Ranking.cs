namespace CstGrid.Analysis.Statistics;

/// <param name="Ranks">From 1 for the least value; equal values share the mean of their places.</param>
/// <param name="TieTerm">
/// The sum of t³ − t over the groups of t equal values, by which ties shrink a rank test's variance.
/// </param>
internal readonly record struct Ranking(double[] Ranks, double TieTerm)
{
    public static Ranking Of(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        var origins = Enumerable.Range(0, sorted.Length).ToArray();
        Array.Sort(sorted, origins);

        var ranks = new double[sorted.Length];
        var tieTerm = 0.0;
        var start = 0;
        while (start < sorted.Length)
        {
            var end = start + 1;
            while (end < sorted.Length && sorted[end].Equals(sorted[start]))
            {
                end++;
            }

            foreach (var origin in origins.AsSpan(start..end))
            {
                ranks[origin] = (start + end + 1) / 2.0;
            }

            double tied = end - start;
            tieTerm += (tied * tied * tied) - tied;
            start = end;
        }

        return new Ranking(ranks, tieTerm);
    }
}
