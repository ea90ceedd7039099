using CstGrid.Analysis.Charts;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Reports;

/// <summary>Everything that a report says, worked out from one pass over the runs.</summary>
public sealed class Report
{
    public Report(Selection selection, Target target, Metric? metric = null, SampleUnit? unit = null)
    {
        var errors = new ErrorCurves(selection.Sweep);
        Failures = new FailureTally(selection);
        Judged = new JudgedSweep(selection, target, run =>
        {
            errors.Add(run);
            Failures.Add(run);
        });
        var settings = selection.Dimensions.AllParameters;
        ByGroup = new Summary(Judged);
        BySetting = new Summary(Judged, settings);
        Comparison = Comparison.Of(Judged, metric, unit);

        var bestFirst = Comparison?.Standings.Select(standing => standing.Setting)
            ?? BySetting.Groups.OrderBy(group => group.Seconds.Expected).Select(group => group.IndexIn(settings));
        var lineup = new Lineup(selection.Dimensions, [.. bestFirst]);
        Figure?[] figures =
        [
            TimeToTargetChart.Draw(BySetting, lineup),
            errors.Draw(lineup),
            .. ParameterCharts.Draw(Judged),
            .. SizeCharts.Draw(Judged, lineup),
        ];
        Figures = [.. figures.OfType<Figure>()];
        foreach (var figure in Figures)
        {
            figure.Plot.Model.Subtitle = Qualification();
        }
    }

    public JudgedSweep Judged { get; }

    public Summary ByGroup { get; }

    public Summary BySetting { get; }

    /// <summary>Null when there is nothing to compare.</summary>
    public Comparison? Comparison { get; }

    public FailureTally Failures { get; }

    public IReadOnlyList<Figure> Figures { get; }

    public string Finding =>
        Comparison?.Finding()
        ?? BySetting.Groups switch
        {
            [] => "No run has finished yet.",
            [var only] => Describe(only),
            _ => "The parameter sets have no instance and seed in common, so they cannot be ranked.",
        };

    /// <summary>How the leader of the comparison fared.</summary>
    public string? LeaderRecord =>
        Comparison is null
            ? null
            : Describe(
                BySetting.Groups.First(group =>
                    group.IndexIn(Judged.Dimensions.AllParameters) == Comparison.Standings[0].Setting
                )
            );

    // A saved figure travels without the page, so it carries what it must not be read without.
    private string Qualification()
    {
        string?[] parts =
        [
            Judged.Sweep.IsPartial
                ? $"Partial: {Judged.Sweep.StoredRuns:#,0} of {Judged.Sweep.PlannedRuns:#,0} runs."
                : null,
            Judged.TargetNoun == "target" ? $"Target: {Judged.TargetDescription}." : null,
        ];
        return string.Join(' ', parts.OfType<string>());
    }

    private string Describe(RunGroup group)
    {
        var label = Judged.Dimensions.Label(group.IndexIn(Judged.Dimensions.AllParameters));
        var (rate, time) = (group.SuccessInterval, group.Seconds.Expected);
        return $"{label} reached {Judged.TargetDescription} in {group.Successes:#,0} of {Readable.Count(group.Runs, "run")}{(Judged.Sweep.IsPartial ? " so far" : "")} "
            + $"(95% interval {Readable.Percent(100 * rate.Low)} to {Readable.Percent(100 * rate.High)})"
            + (double.IsFinite(time) ? $", with an expected running time of {Readable.Duration(time)}." : ".");
    }
}
