namespace CstGrid.Analysis.Summaries;

/// <summary>Which runs have a part in a figure.</summary>
internal enum Coverage
{
    AllRuns,

    /// <summary>All but the failed runs, which have no time.</summary>
    Timed,

    WithTree,
    Successes,
    AtOptimum,
}
