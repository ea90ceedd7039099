using CstGrid.Analysis.Statistics;
using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Comparisons;

/// <summary>A comparison in words.</summary>
public static class ComparisonText
{
    public static string Heading(this Comparison comparison) =>
        $"{comparison.Judged.Title}: {comparison.Standings.Count} parameter sets "
        + $"ranked by {MetricName(comparison)}{comparison.Judged.PartialMark}";

    /// <summary>One sentence: which is best, and which cannot be told apart from it.</summary>
    public static string Finding(this Comparison comparison) =>
        $"By {MetricName(comparison)}{Scope(comparison)}{comparison.Judged.SoFar}, {Conclusion(comparison)}.";

    /// <summary>How the finding was reached, and what limits it.</summary>
    public static IEnumerable<string> Method(this Comparison comparison)
    {
        yield return DescribeObservations(comparison);
        yield return DescribeTests(comparison);

        // Wilcoxon's p is least when one set wins every observation: 2 in 2^n.
        var leastHolmP = Math.ScaleB(2.0 * comparison.FamilySize, -comparison.Observations);
        if (leastHolmP >= Significance.Alpha)
        {
            var remedy = comparison.Unit == SampleUnit.Instance ? "add instances, or use --unit run" : "add seeds";
            yield return $"So few observations cannot show any difference among this many sets: {remedy}.";
        }

        var runs = comparison.Judged.Runs;
        if (comparison.SharedRuns < runs.Count)
        {
            var leftOut = Readable.Count(runs.Count - comparison.SharedRuns, "run");
            yield return $"Left out: {leftOut} on instances and seeds that not every set has run.";
        }

        if (comparison.Metric != Metric.Error)
        {
            yield return "A miss counts as ten times the longest run on its instance, "
                + "and the score is a geometric mean.";
            yield break;
        }

        if (runs.Exists(run => !run.HasTree))
        {
            yield return "Here a run without a tree scores just above the worst tree on its instance.";
        }

        if (comparison.Standings.Any(standing => standing.Verdict == Verdict.Level))
        {
            yield return "Sets with like errors may still differ in speed: try --metric seconds.";
        }
    }

    private static string MetricName(Comparison comparison) =>
        comparison.Metric switch
        {
            Metric.Error => comparison.Judged.HasRelativeErrors ? "mean error" : "mean gap",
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

    private static string Conclusion(Comparison comparison)
    {
        var first = comparison.Standings[0];
        var level = LabelsWith(comparison, Verdict.Level);
        var worse = LabelsWith(comparison, Verdict.Worse);
        var mixed = LabelsWith(comparison, Verdict.Mixed);
        var unclear = $"no parameter set is clearly best: {first.Label} ranks first";
        if (mixed.Length > 0)
        {
            return $"{unclear}, but loses by larger margins than it wins against {Readable.List(mixed)}";
        }

        if (worse.Length == 0)
        {
            return $"{unclear}, but {Readable.List(level)} cannot be told apart from it";
        }

        if (level.Length == 0)
        {
            var others = worse.Length == 1 ? worse[0] : "every other parameter set";
            return $"{first.Label} is best, and {others} is significantly worse";
        }

        var best = comparison.Standings[1].MeanRank == first.MeanRank ? "joint best" : "best";
        var theRestAre = worse.Length == 1 ? $"{worse[0]} is" : $"the other {worse.Length} are";
        return $"{first.Label} is {best}; {Readable.List(level)} cannot be told apart from it, "
            + $"and {theRestAre} significantly worse";
    }

    private static string[] LabelsWith(Comparison comparison, Verdict verdict) =>
        [.. comparison.Standings.Where(standing => standing.Verdict == verdict).Select(standing => standing.Label)];

    private static string DescribeObservations(Comparison comparison)
    {
        var opening = $"The tests have {Readable.Count(comparison.Observations, "observation")}";
        return comparison.Unit == SampleUnit.Instance
            ? $"{opening}: each instance, averaged over its seeds."
            : $"{opening}: each pair of instance and seed. They say nothing about other instances.";
    }

    private static string DescribeTests(Comparison comparison)
    {
        var friedman = comparison.Friedman;
        var p = Readable.PValueStatement(friedman.P);
        return $"Friedman: χ²({friedman.DegreesOfFreedom}) = {friedman.ChiSquared:F2}, {p}. "
            + "Each set is tested against the first by Wilcoxon's test, "
            + $"with Holm's correction for {Readable.Count(comparison.FamilySize, "pair")}, at the 5% level. "
            + "The effect runs from 0 (even) to 1 (the first never loses).";
    }
}
