namespace CstGrid.Analysis.Statistics;

/// <summary>A 95% confidence interval.</summary>
public readonly record struct Interval(double Low, double High)
{
    /// <summary>The chance of error that every interval and test allows.</summary>
    public const double Alpha = 0.05;
}
