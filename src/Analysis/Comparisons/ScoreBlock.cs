namespace CstGrid.Analysis.Comparisons;

/// <summary>
/// One observation's score for every setting: a block of Friedman's test. The scores are totals over a common divisor,
/// so that equal differences stay exactly equal.
/// </summary>
internal sealed record ScoreBlock(Observation Observation, double[] Totals, double Divisor)
{
    public bool IsTie => Totals.Min() == Totals.Max();

    /// <param name="blocks">Of one observation, under each name of its graph.</param>
    public static ScoreBlock Mean(IReadOnlyList<ScoreBlock> blocks)
    {
        var first = blocks[0];
        if (blocks.Count == 1)
        {
            return first;
        }

        var totals = new double[first.Totals.Length];
        foreach (var block in blocks)
        {
            var weight = first.Divisor / block.Divisor;
            for (var setting = 0; setting < totals.Length; setting++)
            {
                totals[setting] += weight * block.Totals[setting];
            }
        }

        return new ScoreBlock(first.Observation, totals, blocks.Count * first.Divisor);
    }

    public double Score(int setting) => Totals[setting] / Divisor;

    public double Difference(int setting, int other) => (Totals[setting] - Totals[other]) / Divisor;
}
