using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Comparisons;

/// <summary>What a comparison found, in words.</summary>
public static class ComparisonText
{
    public static string Heading(this Comparison comparison) =>
        $"{comparison.Judged.Title}: {comparison.Standings.Count} parameter sets "
        + $"by their mean rank in {MetricName(comparison)}{comparison.Judged.PartialMark}";

    /// <summary>Which ranks first, which cannot be told apart from it, and whether the means say otherwise.</summary>
    public static string Finding(this Comparison comparison)
    {
        var basis = $"By rank in {MetricName(comparison)}{Scope(comparison)}{comparison.Judged.SoFar}";
        var rival = LowerInScore(comparison);
        var finding = $"{basis}, {Conclusion(comparison, meansAgree: rival is null)}.";
        return rival is null ? finding : $"{finding} {Disagreement(comparison, rival)}";
    }

    /// <summary>Such as "mean error".</summary>
    internal static string ScoreName(this Comparison comparison) =>
        comparison.Metric == Metric.Error
            ? $"mean {MetricName(comparison)}"
            : $"geometric mean of {MetricName(comparison)}";

    private static string MetricName(Comparison comparison) =>
        comparison.Metric switch
        {
            Metric.Error => comparison.Judged.HasRelativeErrors ? "error" : "gap",
            Metric.Seconds => $"time to the {comparison.Judged.TargetNoun}",
            _ => $"iterations to the {comparison.Judged.TargetNoun}",
        };

    /// <summary>With runs as the observations, a finding holds only for the instances that were run.</summary>
    private static string Scope(Comparison comparison)
    {
        if (comparison.Unit == SampleUnit.Instance)
        {
            return "";
        }

        var instances = comparison.SharedInstances;
        return instances == 1 ? " on this instance" : $" on these {instances} instances";
    }

    private static string Conclusion(Comparison comparison, bool meansAgree)
    {
        const string Unclear = "no parameter set is clearly best";
        if (comparison.AllTie)
        {
            return $"{Unclear}: they tie in every observation";
        }

        var first = comparison.Standings[0];
        var isJoint = comparison.Standings[1].MeanRank == first.MeanRank;
        var leads = isJoint ? $"{first.Label} ranks joint first" : $"{first.Label} ranks first";
        var level = LabelsWith(comparison, Verdict.Level);
        var worse = LabelsWith(comparison, Verdict.Worse);
        var mixed = LabelsWith(comparison, Verdict.Mixed);
        if (mixed.Length > 0)
        {
            return $"{Unclear}: {leads}, but head to head it is significantly worse than {Readable.List(mixed)}";
        }

        if (worse.Length == 0)
        {
            return $"{Unclear}: {leads}, but {Readable.List(level)} cannot be told apart from it";
        }

        if (level.Length > 0)
        {
            var theRestAre = worse.Length == 1 ? $"{worse[0]} is" : $"the other {worse.Length} are";
            return $"{leads}; {Readable.List(level)} cannot be told apart from it, "
                + $"and {theRestAre} significantly worse";
        }

        var others = worse.Length == 1 ? worse[0] : "every other parameter set";
        return meansAgree && !isJoint
            ? $"{first.Label} is best, and {others} is significantly worse"
            : $"{leads}, and {others} is significantly worse in the rank test";
    }

    /// <returns>The setting with the least score, unless the first has it too.</returns>
    private static Standing? LowerInScore(Comparison comparison)
    {
        var least = comparison.Standings.MinBy(standing => standing.Score)!;
        return least.ScoresBelow(comparison.Standings[0]) ? least : null;
    }

    private static string Disagreement(Comparison comparison, Standing rival)
    {
        var its = comparison.ShowScore(rival);
        var firsts = comparison.ShowScore(comparison.Standings[0]);
        var figures = its == firsts ? "though by too little to show in the table" : $"{its} against {firsts}";
        return $"Rank and mean disagree: {rival.Label} has the lower {comparison.ScoreName()}, {figures}.";
    }

    private static string[] LabelsWith(Comparison comparison, Verdict verdict) =>
        [.. comparison.Standings.Where(standing => standing.Verdict == verdict).Select(standing => standing.Label)];
}
