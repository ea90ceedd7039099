using CstGrid.Analysis.Statistics;
using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Comparisons;

/// <summary>How a comparison's finding was reached, and what limits it.</summary>
public static class ComparisonMethod
{
    /// <param name="showsMarks">False for an export, whose cells are bare numbers.</param>
    public static IEnumerable<string> Method(this Comparison comparison, bool showsMarks) =>
        [
            .. OnObservations(comparison),
            .. OnTests(comparison),
            .. OnDoubts(comparison),
            .. OnScores(comparison, showsMarks),
        ];

    private static IEnumerable<string> OnObservations(Comparison comparison)
    {
        var opening = $"The tests have {Readable.Count(comparison.Observations, "observation")}";
        if (comparison.Unit == SampleUnit.Instance)
        {
            yield return $"{opening}: each instance, averaged over its seeds.";
        }
        else if (comparison.SeedsAreRepeats)
        {
            yield return $"{opening}: each instance, since these solvers {SeedPhrase(comparison)}.";
        }
        else
        {
            yield return $"{opening}: each pair of instance and seed. They say nothing about other instances.";
            var first = comparison.Standings[0];
            var seedless = Labels(comparison, standing =>
                comparison.UnitBetween(standing.Setting, first.Setting) == SampleUnit.Instance
            );
            if (seedless.Length > 1)
            {
                yield return $"Between {Readable.List(seedless)}, which {SeedPhrase(comparison)}, "
                    + "an instance counts only once.";
            }
        }

        var leftOut = comparison.Judged.Census.Runs - comparison.SharedRuns;
        if (leftOut > 0)
        {
            yield return $"Left out: {Readable.Count(leftOut, "run")} on instances and seeds "
                + "that not every set has run.";
        }

        if (leftOut > 0 && comparison.Judged.Dimensions.HasRevisedSolver)
        {
            yield return "If an earlier revision was stopped halfway, what is left leans to its quick runs. "
                + "Choose revisions with --solver NAME@REVISION to compare without it.";
        }
    }

    // Of an outside program, only the results are known.
    private static string SeedPhrase(Comparison comparison) =>
        comparison.Judged.Dimensions.Revision.Levels.Count > 0 ? "scored the same with every seed" : "ignore the seed";

    private static IEnumerable<string> OnTests(Comparison comparison)
    {
        var standings = comparison.Standings;
        var order = "The sets are ranked within each observation, and ordered by their mean rank.";
        var isByScoreToo = !standings.Zip(standings.Skip(1)).Any(pair => pair.Second.ScoresBelow(pair.First));
        yield return isByScoreToo ? order : $"{order} The order by {comparison.ScoreName()} differs.";

        var friedman = comparison.Friedman;
        var p = Readable.PValueStatement(friedman.P);
        var wilcoxon =
            standings.Count == 2
                ? "With two sets, Wilcoxon's test alone decides"
                : "Each set is tested against the first by Wilcoxon's test, "
                    + $"with Holm's correction for {Readable.Count(comparison.FamilySize, "pair")}";
        yield return $"Friedman: χ²({friedman.DegreesOfFreedom}) = {friedman.ChiSquared:F2}, {p}. "
            + $"{wilcoxon}, at the 5% level. "
            + "The effect runs from -1 (the first never wins) through 0 (even) to 1 (the first never loses).";

        // Wilcoxon's p is least when one set wins every observation: 2 in 2^n.
        var leastHolmP = Math.ScaleB(2.0 * comparison.FamilySize, -comparison.Observations);
        if (leastHolmP >= Significance.Alpha)
        {
            yield return $"So few observations cannot show any difference among this many sets: {Remedy(comparison)}.";
        }
    }

    private static string Remedy(Comparison comparison)
    {
        if (comparison.SeedsAreRepeats)
        {
            return "add instances";
        }

        return comparison.Unit == SampleUnit.Instance ? "add instances, or use --unit run and more seeds" : "add seeds";
    }

    private static IEnumerable<string> OnDoubts(Comparison comparison)
    {
        var byFriedman = Labels(comparison, standing => standing.Doubt == Doubt.Friedman);
        if (byFriedman.Length > 0)
        {
            yield return $"Level despite a small p: {Readable.List(byFriedman)}. "
                + "Friedman's test finds no difference among the sets as a whole.";
        }

        var unfinished = Labels(comparison, standing => standing.Doubt == Doubt.UnfinishedRuns);
        if (unfinished.Length > 0)
        {
            yield return $"Level despite a small p: {Readable.List(unfinished)}. The runs that the better set lacks "
                + "could overturn the result, and bad runs often finish last.";
        }
    }

    private static IEnumerable<string> OnScores(Comparison comparison, bool showsMarks)
    {
        var hasPenalty = comparison.Standings.Any(standing => standing.HasPenalty);
        var mark = showsMarks ? ComparisonTables.PenaltyMark + " " : "";
        if (comparison.Metric == Metric.Error)
        {
            if (hasPenalty)
            {
                yield return $"{mark}Here a run without a tree scores just above the worst compared tree "
                    + "on its instance. Where there is none, the sets tie.";
            }

            if (comparison.Standings.Any(standing => standing.Verdict == Verdict.Level))
            {
                yield return "Sets with like errors may still differ in speed: try --metric seconds.";
            }

            yield break;
        }

        if (comparison.FellBackOnTime)
        {
            yield return "Errors cannot tell the best sets apart, so time decides; --metric error ranks by them.";
        }

        yield return "The score is a geometric mean over the observations.";
        if (hasPenalty)
        {
            yield return $"{mark}A miss counts as ten times the longest compared run on its instance.";
        }

        if (comparison.Metric == Metric.Iterations && comparison.Judged.Dimensions.SolverAtRevision.Levels.Count > 1)
        {
            yield return "An iteration is a different amount of work in each solver, so fewer need not be faster.";
        }
    }

    private static string[] Labels(Comparison comparison, Func<Standing, bool> applies) =>
        [.. comparison.Standings.Where(applies).Select(standing => standing.Label)];
}
