namespace CstGrid.Analysis.Statistics;

internal static class Significance
{
    /// <summary>The chance of error that every confidence interval and test allows.</summary>
    public const double Alpha = 0.05;
}
