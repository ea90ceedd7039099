using CstGrid.Analysis.Charts;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Races;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;
using CstGrid.Core.Problems;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Reports;

/// <summary>Everything that a report says, worked out from one pass over the runs.</summary>
public sealed class Report
{
    private Report(JudgedSweep judged, ErrorCurves errors, FailureTally failures, Metric? metric, SampleUnit? unit)
    {
        Judged = judged;
        Failures = failures;
        var grouping = new Grouping(judged) { IsForCharts = true };
        ByGroup = new Summary(grouping);
        BySetting = new Summary(grouping, Judged.Dimensions.AllParameters);

        // A ranking and figures that pool runs would mislead, since raced sets met different instances.
        if (judged.Sweep.Race is { } record)
        {
            Race = new RaceResult(record, BySetting);
            Figures = RaceCharts.Draw(Race);
            return;
        }

        Comparison = Comparison.IfPossible(Judged, metric, unit);
        Figures = DrawFigures(errors, grouping);
    }

    public IReadOnlyList<Figure> Figures { get; }

    /// <summary>The problem, and how many runs, instances and parameter sets the report covers.</summary>
    public string Scope =>
        string.Join(
            " · ",
            Judged.Sweep.Problem == Problem.Central ? "Central spanning tree" : "Min-max regret spanning tree",
            Readable.Count(Judged.Census.Runs, "run"),
            Readable.Count(Judged.InstancesRun.Count, "instance"),
            Readable.Count(BySetting.Groups.Count, "parameter set")
        );

    /// <summary>The report in a sentence or two.</summary>
    public string Finding
    {
        get
        {
            if (Race is not null)
            {
                return Race.Finding;
            }

            if (Comparison is not null)
            {
                return Comparison.Finding();
            }

            return BySetting.Groups.Count switch
            {
                0 => "No run has finished yet.",
                1 => Describe(BySetting.Groups[0]),
                _ => "The parameter sets have no instance and seed in common, so they cannot be ranked.",
            };
        }
    }

    public bool HasFailures => !Failures.IsEmpty;

    /// <summary>Things that may change the conclusions.</summary>
    public IEnumerable<string> Warnings => Caveats.Warnings(Judged);

    internal JudgedSweep Judged { get; }

    internal Summary ByGroup { get; }

    internal Summary BySetting { get; }

    /// <summary>Null when there is nothing to compare.</summary>
    internal Comparison? Comparison { get; }

    /// <summary>Null unless the sweep is a tuning.</summary>
    internal RaceResult? Race { get; }

    internal FailureTally Failures { get; }

    /// <summary>Refuses a whole sweep by its number of runs alone, if that is enough to tell.</summary>
    public static void CheckSize(string sweep, long runs) =>
        MemoryAllowance.CheckSize(sweep, runs, GroupSamples.BytesPerRun);

    /// <param name="atOnce">How many reports the process may work out at a time, and must share its memory among.</param>
    public static async Task<Report> OfAsync(
        Selection selection,
        Target target,
        Metric? metric,
        SampleUnit? unit,
        int atOnce = 1
    )
    {
        var errors = new ErrorCurves(selection.Sweep);
        var failures = new FailureTally(selection);
        var need = NeedOf(selection.Sweep, selection.Dimensions) with { AtOnce = atOnce };
        var judged = await JudgedSweep.ReadAsync(selection, target, need, (in run) =>
        {
            errors.Add(run);
            failures.Add(run);
        });
        return new Report(judged, errors, failures, metric, unit);
    }

    internal static MemoryNeed NeedOf(SweepOutline sweep, Dimensions dimensions)
    {
        var settings = sweep.Settings.Count;
        long groups = dimensions.Group.Levels.Count;
        var size = SizeCharts.SizeIn(dimensions);
        long sizes = size.Levels.Count;

        // A table that divides the runs as another does shares its rows.
        var byGroup = groups > 1 ? groups * settings : 0;
        var hasOwnSizeRows = sizes > 1 && sweep.Race is null && !PartsBy(size).DividesLike(PartsBy(dimensions.Group));
        var bySize = hasOwnSizeRows ? sizes * settings : 0;
        var byTwoParameters = dimensions.Varying.Count() > 2 ? settings : 0;
        long[] rows = [settings, byGroup, bySize, byTwoParameters];
        return new MemoryNeed(Math.Max(GroupSamples.BytesPerRun, PairedEvidence.BytesPerRun(settings)), rows)
        {
            BytesPerRepeatedCell = IndependentTrials.BytesPerRepeatedGraph,
            OtherBytes =
                (rows.Length * CellSet.Bytes(sweep.Instances.Count, settings))
                + GroupSamples.BytesOfQuantiles(settings, sweep.StoredRuns)
                + ((long)settings * ErrorCurves.BytesPerSetting)
                + SeedlessSolvers.Bytes(sweep),
        };

        RunPartition PartsBy(Dimension dimension) => new(sweep, [dimension]);
    }

    /// <summary>How the first of the comparison fared.</summary>
    internal string DescribeLeader(Comparison comparison)
    {
        var leader = comparison.Standings[0].Setting;
        return Describe(BySetting.Groups.First(group => SettingOf(group) == leader));
    }

    private int SettingOf(RunGroup group) => group.IndexIn(Judged.Dimensions.AllParameters);

    private int[] SettingsBestFirst()
    {
        if (Comparison is not null)
        {
            return [.. Comparison.Standings.Select(standing => standing.Setting)];
        }

        return [.. BySetting.Groups.OrderBy(group => group.Seconds.Expected).Select(SettingOf)];
    }

    private Figure[] DrawFigures(ErrorCurves errors, Grouping grouping)
    {
        var pens = new SettingPens(Judged.Dimensions, SettingsBestFirst());
        Figure?[] attempts =
        [
            TimeToTargetChart.Draw(BySetting, pens),
            errors.Draw(pens),
            .. ParameterCharts.Draw(grouping),
            .. SizeCharts.Draw(grouping, pens),
        ];
        Figure[] figures = [.. attempts.OfType<Figure>()];
        var caveats = new FigureCaveats(Judged);
        foreach (var figure in figures)
        {
            caveats.AddTo(figure);
        }

        return figures;
    }

    private string Describe(RunGroup group)
    {
        var label = Judged.Dimensions.Label(SettingOf(group));
        var successes = $"{group.Successes:#,0} of {Readable.Count(group.Runs, "run")}{Judged.SoFar}";
        var rate = group.SuccessInterval;
        var interval = $"95% interval {Readable.Percent(100 * rate.Low)} to {Readable.Percent(100 * rate.High)}";
        var seconds = group.Seconds.Expected;
        var time = double.IsFinite(seconds) ? $", with an expected running time of {Readable.Duration(seconds)}" : "";
        if (time.Length > 0 && group.Tally.Failed > 0)
        {
            time += ", not counting what the failed runs spent";
        }

        return $"{label} reached {Judged.TargetDescription} in {successes} ({interval}){time}.";
    }
}
