using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Comparisons;

internal enum Verdict
{
    First,

    /// <summary>Cannot be told apart from the first.</summary>
    Level,

    Worse,

    /// <summary>Ranks below the first, yet significantly beats it when the two are tested alone.</summary>
    Mixed,
}

/// <summary>Why a setting is level with the first although its own p is small.</summary>
internal enum Doubt
{
    None,
    Friedman,
    UnfinishedRuns,
}

/// <summary>How one setting fared in a comparison.</summary>
/// <param name="Score">The mean error in percent, the mean gap, or the geometric mean of the effort.</param>
/// <param name="HasPenalty">True when a penalty stands in for the score of some run.</param>
internal sealed record Standing(int Setting, string Label, double MeanRank, double Score, bool HasPenalty)
{
    /// <summary>Positive differences favour the first. Null for the first itself.</summary>
    public WilcoxonTest? AgainstFirst { get; init; }

    public double? HolmP { get; init; }

    public Verdict Verdict { get; init; }

    public Doubt Doubt { get; init; }

    /// <summary>By more than rounding can explain.</summary>
    public bool ScoresBelow(Standing other) => Score < other.Score * (1 - 1e-9);
}
