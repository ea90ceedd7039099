namespace CstGrid.Analysis.Comparisons;

/// <summary>What settings are ranked by. Less is better.</summary>
public enum Metric
{
    Error,
    Seconds,
    Iterations,
}
