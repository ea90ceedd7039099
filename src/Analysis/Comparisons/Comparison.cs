using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;
using CstGrid.Analysis.Tables;
using CstGrid.Core;

namespace CstGrid.Analysis.Comparisons;

/// <summary>Ranks a sweep's settings, and tests each against the first.</summary>
public sealed class Comparison
{
    public const int FewestInstancesAsUnits = 10;

    private Comparison(JudgedSweep judged, PairedScores scores, Metric metric, SampleUnit unit)
    {
        Judged = judged;
        Metric = metric;
        Unit = unit;
        SharedInstances = scores.SharedInstances;
        SharedRuns = scores.SharedRuns;

        var blocks = scores.Blocks(metric, unit);
        Observations = blocks.Count;
        Friedman = FriedmanTest.Of([.. blocks.Select(block => block.Totals)]);
        Standings = Rank(blocks);
    }

    /// <summary>Things that say what the figures mean.</summary>
    public IEnumerable<string> Notes => SweepNotes.Of(Judged);

    internal JudgedSweep Judged { get; }

    internal Metric Metric { get; }

    internal SampleUnit Unit { get; }

    /// <summary>How many independent units the tests had.</summary>
    internal int Observations { get; }

    internal int SharedInstances { get; }

    internal int SharedRuns { get; }

    internal FriedmanTest Friedman { get; }

    /// <summary>Best first.</summary>
    internal IReadOnlyList<Standing> Standings { get; }

    /// <summary>
    /// The first was picked by the same data, so the correction must allow for every pair that might have been tested.
    /// </summary>
    internal long FamilySize => (long)SettingCount * (SettingCount - 1) / 2;

    private int SettingCount => Judged.Sweep.Settings.Count;

    /// <param name="metric">
    /// Null chooses the error, or else time when a target was given or errors cannot tell the best apart.
    /// </param>
    /// <param name="unit">Null chooses instances when there are enough of them.</param>
    /// <exception cref="InputException">There are not two settings with a run in common.</exception>
    public static Comparison Of(Selection selection, Target target, Metric? metric, SampleUnit? unit)
    {
        var comparison = IfPossible(new JudgedSweep(selection, target), metric, unit);
        if (comparison is not null)
        {
            return comparison;
        }

        var settings = selection.Sweep.Settings.Count;
        if (settings < 2)
        {
            throw new InputException(
                $"compare needs two parameter sets, but {selection.Title} has runs of "
                    + $"{Readable.Count(settings, "set")}; try cstgrid summary"
            );
        }

        throw new InputException(
            $"no instance and seed of {selection.Title} has been run by every parameter set; "
                + "choose fewer sets with --solver or --where"
        );
    }

    /// <returns>Null when there are not two settings with a run in common.</returns>
    internal static Comparison? IfPossible(JudgedSweep judged, Metric? metric, SampleUnit? unit)
    {
        if (judged.Sweep.Settings.Count < 2)
        {
            return null;
        }

        var scores = new PairedScores(judged);
        if (scores.SharedRuns == 0)
        {
            return null;
        }

        var chosenUnit = unit ?? DefaultUnit(scores);
        var chosenMetric = metric ?? DefaultMetric(judged, scores, chosenUnit);
        return new Comparison(judged, scores, chosenMetric, chosenUnit);
    }

    private static SampleUnit DefaultUnit(PairedScores scores) =>
        scores.SharedInstances >= FewestInstancesAsUnits ? SampleUnit.Instance : SampleUnit.Run;

    private static Metric DefaultMetric(JudgedSweep judged, PairedScores scores, SampleUnit unit)
    {
        if (judged.Target != Target.Default)
        {
            return Metric.Seconds;
        }

        var errors = scores.Blocks(Metric.Error, unit);
        var allTie = errors.TrueForAll(block => block.Totals.Min() == block.Totals.Max());
        var settings = Enumerable.Range(0, judged.Sweep.Settings.Count);
        var withoutError = settings.Count(setting => errors.TrueForAll(block => block.Totals[setting] == 0));
        return allTie || withoutError > 1 ? Metric.Seconds : Metric.Error;
    }

    private static WilcoxonTest Test(List<ScoreBlock> blocks, int setting, int first) =>
        WilcoxonTest.Of([.. blocks.Select(block => block.Difference(setting, first))]);

    private List<Standing> Rank(List<ScoreBlock> blocks)
    {
        var settings = Enumerable.Range(0, SettingCount);
        var means = settings.Select(setting => blocks.Average(block => block.Score(setting))).ToArray();
        var order = settings
            .OrderBy(setting => Friedman.MeanRanks[setting])
            .ThenBy(setting => means[setting])
            .ToArray();
        var first = order[0];
        var others = order[1..];

        var tests = others.Select(setting => Test(blocks, setting, first)).ToArray();
        var holmPs = Holm.Adjust([.. tests.Select(test => test.P)], FamilySize);

        var errorFactor = Judged.HasRelativeErrors ? 100 : 1;
        List<Standing> standings = [StandingOf(first, test: null, holmP: null, Verdict.First)];
        foreach (var (setting, test, holmP) in others.Zip(tests, holmPs))
        {
            standings.Add(StandingOf(setting, test, holmP, VerdictOn(test, holmP)));
        }

        return standings;

        Standing StandingOf(int setting, WilcoxonTest? test, double? holmP, Verdict verdict)
        {
            var label = Judged.Dimensions.Label(setting);
            var score = Metric == Metric.Error ? errorFactor * means[setting] : EffortFromLogarithm(means[setting]);
            return new Standing(setting, label, Friedman.MeanRanks[setting], score, test, holmP, verdict);
        }
    }

    private double EffortFromLogarithm(double logarithm) =>
        Math.Max(0, Math.Exp(logarithm) - PairedScores.SmallestEffort(Metric));

    private Verdict VerdictOn(WilcoxonTest test, double holmP)
    {
        // With two settings, Friedman's test is only a weaker form of Wilcoxon's.
        var mayDiffer = SettingCount == 2 || Friedman.P < Significance.Alpha;
        if (!mayDiffer || holmP >= Significance.Alpha)
        {
            return Verdict.Level;
        }

        return test.Effect > 0 ? Verdict.Worse : Verdict.Mixed;
    }
}
