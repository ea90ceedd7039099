using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;
using CstGrid.Analysis.Tables;
using CstGrid.Core;

namespace CstGrid.Analysis.Comparisons;

/// <summary>Ranks a sweep's settings, and tests each against the first.</summary>
public sealed class Comparison
{
    public const int FewestInstancesAsUnits = 10;

    private readonly PairedScores _scores;
    private readonly HashSet<int> _seedless;

    private Comparison(JudgedSweep judged, PairedScores scores, Metric? metric, SampleUnit unit)
    {
        _scores = scores;
        using var evidence = new PairedEvidence(judged, scores);
        Judged = judged;
        Unit = unit;
        var isTimeFair = !UnevenCpus.Affect(judged);
        FellBackOnTime =
            metric is null && judged.Target == Target.Default && isTimeFair && ErrorsCannotDecide(evidence);
        Metric = metric ?? (FellBackOnTime || judged.Target != Target.Default ? Metric.Seconds : Metric.Error);
        _seedless = SeedlessSolvers.SettingsOf(judged, Metric);

        var blocks = evidence.Blocks(Metric, UnitOfRanking);
        Observations = blocks.Count;
        AllTie = blocks.AllTie();
        Friedman = FriedmanTest.Of(blocks.Totals, SettingCount);
        Standings = TestAgainstFirst(Rank(blocks), evidence);
    }

    /// <summary>Things that say what the figures mean.</summary>
    public IEnumerable<string> Notes => SweepNotes.Of(Judged);

    /// <summary>Things that may change the conclusions.</summary>
    public IEnumerable<string> Warnings => Caveats.Warnings(Judged);

    internal JudgedSweep Judged { get; }

    internal Metric Metric { get; }

    /// <summary>True when no metric was asked for, and errors could not tell the best settings apart.</summary>
    internal bool FellBackOnTime { get; }

    internal SampleUnit Unit { get; }

    /// <summary>The unit that was chosen, unless seeds are only repeats.</summary>
    internal SampleUnit UnitOfRanking => SeedsAreRepeats ? SampleUnit.Instance : Unit;

    /// <summary>How many independent units the ranking had.</summary>
    internal int Observations { get; }

    /// <summary>True when all settings have the same score in every observation.</summary>
    internal bool AllTie { get; }

    /// <summary>Those that are one graph count once.</summary>
    internal int SharedInstances => _scores.SharedGraphs;

    internal int SharedRuns => _scores.SharedRuns;

    internal FriedmanTest Friedman { get; }

    /// <summary>By mean rank, and then by score.</summary>
    internal IReadOnlyList<Standing> Standings { get; }

    /// <summary>
    /// The first was picked by the same data, so the correction must allow for every pair that might have been tested.
    /// </summary>
    internal long FamilySize => (long)SettingCount * (SettingCount - 1) / 2;

    /// <summary>True when another seed would tell nothing new about any setting.</summary>
    internal bool SeedsAreRepeats => Settings.All(IgnoresSeed);

    private int SettingCount => Judged.Sweep.Settings.Count;

    private IEnumerable<int> Settings => Enumerable.Range(0, SettingCount);

    /// <param name="metric">
    /// Null chooses the error, or else time when a target was given or errors cannot tell the best apart.
    /// </param>
    /// <param name="unit">Null chooses instances when there are enough of them.</param>
    /// <exception cref="InputException">There are not two settings with a run in common.</exception>
    public static async Task<Comparison> OfAsync(Selection selection, Target target, Metric? metric, SampleUnit? unit)
    {
        var judged = await JudgedSweep.ReadAsync(selection, target, NeedOf(selection));
        if (metric == Metric.Iterations && judged.Census.SolversWithoutIterations() is [_, ..] uncounted)
        {
            throw new InputException(
                $"no iterations were reported by {Readable.List(uncounted)}, so they cannot be compared; use --metric seconds"
            );
        }

        var comparison = IfPossible(judged, metric, unit);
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

        if (UnionNotes.Of(selection.Sweep)?.LackOfCommonInstances() is { } lack)
        {
            throw new InputException(lack);
        }

        throw new InputException(
            $"no instance and seed of {selection.Title} has been run by every parameter set; "
                + "choose fewer sets with --solver or --where"
        );
    }

    /// <summary>Refuses a whole sweep by its number of runs alone, if that is enough to tell.</summary>
    public static void CheckSize(string sweep, long runs) =>
        MemoryAllowance.CheckSize(sweep, runs, PairedEvidence.BytesPerRun(settings: int.MaxValue));

    /// <summary>Against the default target.</summary>
    /// <returns>Null when there are not two settings with a run in common.</returns>
    public static async Task<Comparison?> IfPossibleAsync(Selection selection, Metric metric) =>
        IfPossible(await JudgedSweep.ReadAsync(selection, Target.Default, NeedOf(selection)), metric, unit: null);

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

        return new Comparison(judged, scores, metric, unit ?? DefaultUnit(scores));
    }

    /// <summary>What counts as one observation in the test of two settings.</summary>
    internal SampleUnit UnitBetween(int setting, int other) =>
        IgnoresSeed(setting) && IgnoresSeed(other) ? SampleUnit.Instance : Unit;

    private static SampleUnit DefaultUnit(PairedScores scores) =>
        scores.SharedGraphs >= FewestInstancesAsUnits ? SampleUnit.Instance : SampleUnit.Run;

    private static MemoryNeed NeedOf(Selection selection) =>
        new(PairedEvidence.BytesPerRun(selection.Sweep.Settings.Count), Rows: selection.Sweep.Settings.Count)
        {
            OtherBytes = SeedlessSolvers.Bytes(selection.Sweep),
        };

    private bool ErrorsCannotDecide(PairedEvidence evidence)
    {
        var errors = evidence.Blocks(Metric.Error, Unit);
        return Settings.Count(errors.IsAlwaysZero) > 1 || errors.AllTie();
    }

    private bool IgnoresSeed(int setting) => _seedless.Contains(setting);

    private Standing[] Rank(ScoreBlocks blocks)
    {
        var means = blocks.MeanScores();
        var standings = Settings.Select(setting => new Standing(
            setting,
            Judged.Dimensions.Label(setting),
            Friedman.MeanRanks[setting],
            ScoreFrom(means[setting]),
            _scores.HasPenalty(setting, Metric)
        ));
        return [.. standings.OrderBy(standing => standing.MeanRank).ThenBy(standing => standing.Score)];
    }

    private double ScoreFrom(double mean)
    {
        if (Metric == Metric.Error)
        {
            return Judged.HasRelativeErrors ? 100 * mean : mean;
        }

        // Effort was averaged as a logarithm. Rounding must not turn an effort of 0 into a tiny one.
        var smallest = PairedScores.SmallestEffort(Metric);
        var effort = Math.Exp(mean) - smallest;
        return effort < 1e-9 * smallest ? 0 : effort;
    }

    private List<Standing> TestAgainstFirst(Standing[] ranked, PairedEvidence evidence)
    {
        var first = ranked[0];
        var others = ranked[1..];
        var tests = Array.ConvertAll(others, other => Test(other.Setting));
        var holmPs = Holm.Adjust([.. tests.Select(test => test.P)], FamilySize);

        List<Standing> standings = [first with { Verdict = Verdict.First }];
        foreach (var (other, test, holmP) in others.Zip(tests, holmPs))
        {
            var standing = other with { AgainstFirst = test, HolmP = holmP, Verdict = Verdict.Level };
            var differs = holmP < Significance.Alpha;
            standings.Add(differs ? Judge(standing, first.Setting, firstWins: test.Effect > 0, evidence) : standing);
        }

        return standings;

        WilcoxonTest Test(int setting) =>
            evidence.Test(Metric, UnitBetween(setting, first.Setting), setting, first.Setting);
    }

    /// <param name="level">A setting whose corrected p is small.</param>
    private Standing Judge(Standing level, int first, bool firstWins, PairedEvidence evidence)
    {
        // With two settings, Friedman's test is only a weaker form of Wilcoxon's.
        if (SettingCount > 2 && Friedman.P >= Significance.Alpha)
        {
            return level with { Doubt = Doubt.Friedman };
        }

        var winner = firstWins ? first : level.Setting;
        var loser = firstWins ? level.Setting : first;
        if (!SurvivesUnfinishedRuns(winner, loser, evidence))
        {
            return level with { Doubt = Doubt.UnfinishedRuns };
        }

        var verdict = firstWins ? Verdict.Worse : Verdict.Mixed;
        return level with { Verdict = verdict };
    }

    private bool SurvivesUnfinishedRuns(int winner, int loser, PairedEvidence evidence)
    {
        var test = evidence.WorstCase(Metric, UnitBetween(winner, loser), winner, loser);
        return test is null || (test.Effect > 0 && FamilySize * test.P < Significance.Alpha);
    }
}
