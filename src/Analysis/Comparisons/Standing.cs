using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Comparisons;

internal enum Verdict
{
    First,

    /// <summary>Cannot be told apart from the first.</summary>
    Level,

    Worse,

    /// <summary>Ranks below the first, yet beats it once the size of each difference counts.</summary>
    Mixed,
}

/// <summary>How one setting fared in a comparison.</summary>
/// <param name="Score">The mean error in percent, the mean gap, or the geometric mean of the effort.</param>
/// <param name="AgainstFirst">Positive differences favour the first. Null for the first itself.</param>
internal sealed record Standing(
    int Setting,
    string Label,
    double MeanRank,
    double Score,
    WilcoxonTest? AgainstFirst,
    double? HolmP,
    Verdict Verdict
);
