using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Comparisons;

public enum Verdict
{
    First,

    /// <summary>Cannot be told apart from the first.</summary>
    Level,

    Worse,

    /// <summary>Ranks below the first, yet beats it once the size of each difference counts.</summary>
    Mixed,
}

/// <param name="Score">The mean error in percent, the mean gap, or the geometric mean of the effort.</param>
/// <param name="AgainstFirst">Positive differences favour the first. Null for the first itself.</param>
public sealed record Standing(
    int Setting,
    string Label,
    double MeanRank,
    double Score,
    WilcoxonTest? AgainstFirst,
    double? HolmP,
    Verdict Verdict
);

/// <summary>Ranks a sweep's settings, and tests each against the first.</summary>
/// <param name="Observations">How many independent units the tests had.</param>
/// <param name="Standings">Best first.</param>
public sealed record Comparison(
    JudgedSweep Judged,
    Metric Metric,
    SampleUnit Unit,
    int Observations,
    int SharedInstances,
    int SharedRuns,
    FriedmanTest Friedman,
    IReadOnlyList<Standing> Standings
)
{
    public const int FewestInstancesAsUnits = 10;

    /// <summary>The first was picked by the same data, so the correction must allow for every pair that might have been tested.</summary>
    public static long FamilySize(int settings) => (long)settings * (settings - 1) / 2;

    /// <param name="metric">Null chooses the error, or else time when a target was given or errors cannot tell the best apart.</param>
    /// <param name="unit">Null chooses instances when there are enough of them.</param>
    /// <returns>Null when there are not two settings with a run in common.</returns>
    public static Comparison? Of(JudgedSweep judged, Metric? metric = null, SampleUnit? unit = null)
    {
        if (judged.Sweep.Settings.Count < 2 || new PairedScores(judged) is not { SharedRuns: > 0 } scores)
        {
            return null;
        }

        var chosenUnit = unit
            ?? (scores.SharedInstances >= FewestInstancesAsUnits ? SampleUnit.Instance : SampleUnit.Run);
        var chosenMetric = metric
            ?? (
                judged.Target != Target.Default || ErrorCannotDecide(scores, chosenUnit) ? Metric.Seconds : Metric.Error
            );
        var blocks = scores.Blocks(chosenMetric, chosenUnit);
        var friedman = FriedmanTest.Of([.. blocks.Select(block => block.Totals)]);
        return new Comparison(
            judged,
            chosenMetric,
            chosenUnit,
            blocks.Count,
            scores.SharedInstances,
            scores.SharedRuns,
            friedman,
            Rank(judged, chosenMetric, blocks, friedman)
        );
    }

    // All settings tie, or several have no error at all.
    private static bool ErrorCannotDecide(PairedScores scores, SampleUnit unit)
    {
        var blocks = scores.Blocks(Metric.Error, unit);
        return blocks.TrueForAll(block => block.Totals.Min() == block.Totals.Max())
            || blocks[0]
                .Totals.Where((_, setting) => blocks.TrueForAll(block => block.Totals[setting] == 0))
                .Skip(1)
                .Any();
    }

    private static Standing[] Rank(JudgedSweep judged, Metric metric, List<Block> blocks, FriedmanTest friedman)
    {
        var means = friedman
            .MeanRanks.Select((_, setting) => blocks.Average(block => block.Totals[setting] / block.Divisor))
            .ToArray();
        var order = Enumerable
            .Range(0, means.Length)
            .OrderBy(setting => friedman.MeanRanks[setting])
            .ThenBy(setting => means[setting])
            .ToArray();
        var tests = order[1..]
            .Select(setting => WilcoxonTest.Of([.. blocks.Select(block => block.Difference(setting, order[0]))]))
            .ToArray();
        var corrected = Holm.Adjust([.. tests.Select(test => test.P)], FamilySize(order.Length));

        // With two settings, Friedman's test is only a weaker form of Wilcoxon's.
        var mayDiffer = order.Length == 2 || friedman.P < Interval.Alpha;
        var errorFactor = judged.HasRelativeErrors ? 100 : 1;
        return
        [
            Place(order[0], null, null),
            .. tests.Select((test, index) => Place(order[index + 1], test, corrected[index])),
        ];

        Standing Place(int setting, WilcoxonTest? test, double? p) =>
            new(
                setting,
                judged.Dimensions.Label(setting),
                friedman.MeanRanks[setting],
                metric == Metric.Error
                    ? errorFactor * means[setting]
                    : Math.Max(0, Math.Exp(means[setting]) - PairedScores.SmallestEffort(metric)),
                test,
                p,
                test is null ? Verdict.First
                    : !mayDiffer || p >= Interval.Alpha ? Verdict.Level
                    : test.Effect > 0 ? Verdict.Worse
                    : Verdict.Mixed
            );
    }
}
