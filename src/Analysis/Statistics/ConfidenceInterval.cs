namespace CstGrid.Analysis.Statistics;

/// <summary>A 95% confidence interval.</summary>
internal readonly record struct ConfidenceInterval(double Low, double High);
