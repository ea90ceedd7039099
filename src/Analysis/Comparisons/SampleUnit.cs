namespace CstGrid.Analysis.Comparisons;

/// <summary>What counts as one independent observation.</summary>
public enum SampleUnit
{
    Instance,
    Run,
}
