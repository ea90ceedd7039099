using System.Text.Json;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;
using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Comparisons;

/// <summary>A comparison in words.</summary>
public static class ComparisonText
{
    private const int MostKeyColumns = 2;

    public static string Heading(this Comparison comparison) =>
        $"{comparison.Judged.Title}: {comparison.Standings.Count} parameter sets ranked by {comparison.MetricName()}{(comparison.Judged.Sweep.IsPartial ? " (partial)" : "")}";

    /// <summary>One sentence: which is best, and which cannot be told apart from it.</summary>
    public static string Finding(this Comparison comparison)
    {
        var (first, level, worse, mixed) = (
            comparison.Standings[0].Label,
            Labels(Verdict.Level),
            Labels(Verdict.Worse),
            Labels(Verdict.Mixed)
        );
        var where =
            comparison.Unit == SampleUnit.Instance ? ""
            : comparison.SharedInstances == 1 ? " on this instance"
            : $" on these {comparison.SharedInstances} instances";
        var opening = $"By {comparison.MetricName()}{where}{(comparison.Judged.Sweep.IsPartial ? " so far" : "")}";
        return (level.Length, worse.Length, mixed.Length) switch
        {
            (_, _, > 0) =>
                $"{opening}, no parameter set is clearly best: {first} ranks first, but loses by larger margins than it wins against {Readable.List(mixed)}.",
            (_, 0, _) =>
                $"{opening}, no parameter set is clearly best: {first} ranks first, but {Readable.List(level)} cannot be told apart from it.",
            (0, _, _) =>
                $"{opening}, {first} is best, and {(worse.Length == 1 ? worse[0] : "every other parameter set")} is significantly worse.",
            _ =>
                $"{opening}, {first} is {(comparison.Standings[1].MeanRank == comparison.Standings[0].MeanRank ? "joint best" : "best")}; {Readable.List(level)} cannot be told apart from it, "
                    + $"and {(worse.Length == 1 ? $"{worse[0]} is" : $"the other {worse.Length} are")} significantly worse.",
        };

        string[] Labels(Verdict verdict) =>
            [.. comparison.Standings.Where(standing => standing.Verdict == verdict).Select(standing => standing.Label)];
    }

    /// <summary>How the finding was reached, and what limits it.</summary>
    public static IEnumerable<string> Method(this Comparison comparison)
    {
        var (judged, friedman) = (comparison.Judged, comparison.Friedman);
        var pairs = Comparison.FamilySize(comparison.Standings.Count);
        yield return comparison.Unit == SampleUnit.Instance
            ? $"The tests have {Readable.Count(comparison.Observations, "observation")}: each instance, averaged over its seeds."
            : $"The tests have {Readable.Count(comparison.Observations, "observation")}: each pair of instance and seed. They say nothing about other instances.";
        yield return $"Friedman: χ²({friedman.DegreesOfFreedom}) = {friedman.ChiSquared:F2}, p {(friedman.P < 0.001 ? "" : "= ")}{Readable.PValue(friedman.P).Replace("<", "< ", StringComparison.Ordinal)}. "
            + $"Each set is tested against the first by Wilcoxon's test, with Holm's correction for {Readable.Count(pairs, "pair")}, at the 5% level. "
            + "The effect runs from 0 (even) to 1 (the first never loses).";
        if (Math.ScaleB(2.0 * pairs, -comparison.Observations) >= Interval.Alpha)
        {
            var remedy = comparison.Unit == SampleUnit.Instance ? "add instances, or use --unit run" : "add seeds";
            yield return $"So few observations cannot show any difference among this many sets: {remedy}.";
        }

        if (comparison.SharedRuns < judged.Runs.Count)
        {
            yield return $"Left out: {Readable.Count(judged.Runs.Count - comparison.SharedRuns, "run")} on instances and seeds that not every set has run.";
        }

        if (comparison.Metric != Metric.Error)
        {
            yield return "A miss counts as ten times the longest run on its instance, and the score is a geometric mean.";
        }
        else if (judged.Runs.Exists(run => !run.HasTree))
        {
            yield return "Here a run without a tree scores just above the worst tree on its instance.";
        }

        if (
            comparison.Metric == Metric.Error
            && comparison.Standings.Any(standing => standing.Verdict == Verdict.Level)
        )
        {
            yield return "Sets with like errors may still differ in speed: try --metric seconds.";
        }
    }

    public static DisplayTable ToDisplay(this Comparison comparison, int mostRows = int.MaxValue)
    {
        var (heading, format) = comparison.Metric switch
        {
            Metric.Error when comparison.Judged.HasRelativeErrors => ("mean\nerror", Readable.Percent),
            Metric.Error => ("mean\ngap", score => Readable.Number(score)),
            Metric.Seconds => ("time", score => Readable.Duration(score)),
            _ => ("iterations", (Func<double, string>)(score => Readable.Number(score))),
        };
        var dimensions = comparison.Judged.Dimensions;
        Dimension[] keys =
        [
            .. dimensions
                .Varying.Prepend(dimensions.Solver)
                .Where(key => key != dimensions.Solver || key.Levels.Count > 1),
        ];
        var hasKeyColumns = keys.Length <= MostKeyColumns;
        DisplayColumn[] columns =
        [
            .. hasKeyColumns ? keys.Select(key => key.DisplayColumn) : [new("parameter set", false)],
            new("mean\nrank", true),
            new(heading, true),
            new("won-tied-\nlost", true),
            new("effect", true),
            new("Holm\np", true),
            new("verdict", false),
        ];
        return new DisplayTable(
            columns,
            [
                .. comparison
                    .Standings.Take(mostRows)
                    .Select<Standing, string[]>(standing =>
                        [
                            .. hasKeyColumns
                                ? keys.Select(key => key.Show(key.Values[standing.Setting]))
                                : [standing.Label],
                            $"{standing.MeanRank:F2}",
                            format(standing.Score),
                            standing.AgainstFirst is { } test ? $"{test.Negative}-{test.Zero}-{test.Positive}" : "",
                            $"{standing.AgainstFirst?.Effect:F2}",
                            standing.HolmP is { } p ? Readable.PValue(p) : "",
                            Word(standing.Verdict),
                        ]
                    ),
            ]
        );
    }

    public static Table ToTable(this Comparison comparison)
    {
        var sweep = comparison.Judged.Sweep;
        var metric =
            comparison.Metric != Metric.Error ? Word(comparison.Metric)
            : comparison.Judged.HasRelativeErrors ? "error_percent"
            : "gap";
        (string Name, ColumnType Type, Func<Standing, object?> Read)[] fields =
        [
            ("solver", ColumnType.Text, standing => sweep.Settings[standing.Setting].Solver),
            ("parameters", ColumnType.Text, standing => JsonElement.Parse(sweep.Settings[standing.Setting].Json)),
            ("verdict", ColumnType.Text, standing => Word(standing.Verdict)),
            ("mean_rank", ColumnType.Number, standing => standing.MeanRank),
            ("score", ColumnType.Number, standing => standing.Score),
            ("won", ColumnType.Whole, standing => (long?)standing.AgainstFirst?.Negative),
            ("tied", ColumnType.Whole, standing => (long?)standing.AgainstFirst?.Zero),
            ("lost", ColumnType.Whole, standing => (long?)standing.AgainstFirst?.Positive),
            ("effect", ColumnType.Number, standing => standing.AgainstFirst?.Effect),
            ("wilcoxon_v", ColumnType.Number, standing => standing.AgainstFirst?.PositiveRankSum),
            ("wilcoxon_p", ColumnType.Number, standing => standing.AgainstFirst?.P),
            ("holm_p", ColumnType.Number, standing => standing.HolmP),
            ("friedman_chi_squared", ColumnType.Number, _ => comparison.Friedman.ChiSquared),
            ("friedman_p", ColumnType.Number, _ => comparison.Friedman.P),
            ("metric", ColumnType.Text, _ => metric),
            ("unit", ColumnType.Text, _ => Word(comparison.Unit)),
            ("observations", ColumnType.Whole, _ => (long)comparison.Observations),
            ("partial", ColumnType.Flag, _ => sweep.IsPartial),
        ];
        return new Table(
            [.. fields.Select(field => new Column(field.Name, field.Type))],
            comparison.Standings.Select(standing => fields.Select(field => field.Read(standing)).ToArray())
        );
    }

    private static string MetricName(this Comparison comparison) =>
        comparison.Metric switch
        {
            Metric.Error => comparison.Judged.HasRelativeErrors ? "mean error" : "mean gap",
            Metric.Seconds => $"time to the {comparison.Judged.TargetNoun}",
            _ => $"iterations to the {comparison.Judged.TargetNoun}",
        };

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();
}
