namespace CstGrid.Analysis.Comparisons;

/// <summary>
/// One observation's score for every setting: a block of Friedman's test. The scores are totals over a common divisor,
/// so that equal differences stay exactly equal.
/// </summary>
internal sealed record ScoreBlock(double[] Totals, double Divisor)
{
    public double Score(int setting) => Totals[setting] / Divisor;

    public double Difference(int setting, int other) => (Totals[setting] - Totals[other]) / Divisor;
}
