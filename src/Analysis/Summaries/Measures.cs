using CstGrid.Analysis.Tables;
using CstGrid.Core;

namespace CstGrid.Analysis.Summaries;

/// <summary>The figures that a summary can show.</summary>
public static class Measures
{
    private const string BothEndsName = "interval";

    /// <summary>In the order of an export's columns. Scripts read these by position, so nothing may be added.</summary>
    internal static IReadOnlyList<Measure> Leading { get; } =
    [
        Size("vertices", "n", instances => instances.Vertices),
        Size("edges", "m", instances => instances.Edges),
        Tally("runs", "runs", group => group.Runs),
        Tally("successes", "reached\n{target}", group => group.Successes),
        Number("best", "best", group => group.Tally.Best, value => Readable.Exact(value)).Tallied(),
        Number("mean", "mean", group => group.Tally.MeanObjective, Objective).Tallied().Over(Coverage.WithTree),
        Error(
                "mean_error_percent",
                "mean\nerror",
                group => group.Tally.MeanErrorPercent(Origin.Reference),
                Readable.Percent
            )
            .Over(Coverage.WithTree),
        Time("mean_seconds", "mean\nrun time", group => group.Tally.MeanSeconds).Tallied().Over(Coverage.Timed),
        Time("mean_seconds_to_optimum", "mean time\nto optimum", group => group.Tally.MeanSecondsToOptimum)
            .Tallied()
            .Over(Coverage.AtOptimum),
        Time("ert_seconds", "ERT", group => group.Seconds.Expected).Over(Coverage.Timed),
        Number("ert_iterations", "ERT in\niterations", group => group.Iterations.Expected).Over(Coverage.Timed),
        Tally("failed", "failed", group => group.Tally.Failed),
        Tally("without_tree", "no\ntree", group => group.Tally.WithoutTree),
        Number("success_rate", "success\nrate", group => (double)group.Successes / group.Runs, Share).Tallied(),
        Number("success_rate_low", "success\nrate from", group => group.SuccessInterval.Low, Share),
        Number("success_rate_high", "success\nrate to", group => group.SuccessInterval.High, Share),
        Number("median", "median", group => group.MedianObjective, Objective).Over(Coverage.WithTree),
        Number("worst", "worst", group => group.Tally.Worst, value => Readable.Exact(value))
            .Tallied()
            .Over(Coverage.WithTree),
        Error("mean_gap", "mean\ngap", group => group.Tally.MeanGap(Origin.Reference), gap => Readable.Number(gap))
            .Over(Coverage.WithTree),
        Time("median_seconds", "median\nrun time", group => group.MedianSeconds).Over(Coverage.Timed),
        Number("mean_iterations", "mean\niterations", group => group.Tally.MeanIterations)
            .Tallied()
            .Over(Coverage.Timed),
        Time("mean_seconds_to_target", "mean time\nto {target}", group => group.MeanSecondsToTarget)
            .Over(Coverage.Successes),
        Time("median_seconds_to_target", "median\ntime to\n{target}", group => group.Seconds.Median),
        Number("mean_iterations_to_target", "mean iterations\nto {target}", group => group.Iterations.MeanOfSuccesses)
            .Over(Coverage.Successes),
        Number("median_iterations_to_target", "median iterations\nto {target}", group => group.Iterations.Median),
        Time("par10_seconds", "PAR10", group => group.Par10),
        Time("ert_seconds_low", "ERT\nfrom", group => group.ExpectedSecondsInterval.Low),
        Time("ert_seconds_high", "ERT\nto", group => group.ExpectedSecondsInterval.High),
        Number("ert_iterations_low", "ERT in\niterations\nfrom", group => group.ExpectedIterationsInterval.Low),
        Number("ert_iterations_high", "ERT in\niterations\nto", group => group.ExpectedIterationsInterval.High),
    ];

    /// <summary>The last columns of an export, after those of the parameters.</summary>
    internal static IReadOnlyList<Measure> Trailing { get; } =
    [
        OfInstances("reference", "best\nknown", instances => instances.Reference),
        OfInstances("lower_bound", "lower\nbound", instances => instances.Bound),
        Number(
                "mean_error_percent_to_bound",
                "error\nto bound",
                group => group.Tally.MeanErrorPercent(Origin.Bound),
                Readable.Percent
            )
            .Tallied()
            .Over(Coverage.WithTree),
        Number("mean_gap_to_bound", "gap to\nbound", group => group.Tally.MeanGap(Origin.Bound))
            .Tallied()
            .Over(Coverage.WithTree),
        Tally("runs_at_optimum", "runs at\noptimum", group => group.Count(Coverage.AtOptimum)),
        Count("trials", "trials", group => group.Trials.Count),
    ];

    /// <summary>The figures that count misses in, with their confidence intervals.</summary>
    public static IReadOnlyList<Measure> Reliability { get; } =
    [
        Find("success_rate"),
        BothEnds(ShowSuccessInterval),
        Find("median_seconds_to_target"),
        Find("par10_seconds"),
        Find("ert_seconds"),
        BothEnds(group => Readable.Durations(group.ExpectedSecondsInterval.Low, group.ExpectedSecondsInterval.High)),
    ];

    internal static IEnumerable<Measure> All => Leading.Concat(Trailing);

    /// <param name="names">With commas between them.</param>
    /// <exception cref="InputException">There is no such figure.</exception>
    public static IReadOnlyList<Measure> Parse(string names) =>
        [.. names.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Find).Distinct()];

    /// <exception cref="InputException">There is no such figure.</exception>
    internal static Measure Find(string name)
    {
        var key = name.Trim().Replace('-', '_');
        var found = All.FirstOrDefault(measure => measure.Name == key);
        if (found is null)
        {
            var hint = Spelling.Hint(name, All.Select(measure => measure.Name));
            throw new InputException($"a summary has no figure '{name}'; {hint}");
        }

        return found;
    }

    internal static bool DescribesInstances(string name) =>
        name is "vertices" or "edges" or "reference" or "lower_bound";

    internal static bool IsInterval(string name) =>
        name == BothEndsName
        || name.EndsWith("_low", StringComparison.Ordinal)
        || name.EndsWith("_high", StringComparison.Ordinal);

    private static string Share(double fraction) => Readable.Percent(100 * fraction);

    private static string Objective(double value) => Readable.Number(value, digits: 4);

    private static string ShowSuccessInterval(RunGroup group)
    {
        // Rounded outwards.
        var low = Math.Floor(100 * group.SuccessInterval.Low);
        var high = Math.Ceiling(100 * group.SuccessInterval.High);
        return $"{low}–{high}%";
    }

    private static Measure Number(string name, string heading, Func<RunGroup, double> value) =>
        Number(name, heading, value, number => Readable.Number(number));

    private static Measure Number(
        string name,
        string heading,
        Func<RunGroup, double> value,
        Func<double, string> format
    )
    {
        return new Measure(name, heading, ColumnType.Number, value, Show);

        string Show(RunGroup group)
        {
            var number = value(group);
            return double.IsNaN(number) ? Readable.Missing : format(number);
        }
    }

    /// <summary>From a best known value, an error is only the least that the true one can be.</summary>
    private static Measure Error(string name, string heading, Func<RunGroup, double> value, Func<double, string> format)
    {
        return new Measure(name, heading, ColumnType.Number, value, Show).Tallied();

        string Show(RunGroup group)
        {
            var error = value(group);
            if (double.IsNaN(error) || !group.Instances.UsesBestKnown)
            {
                return format(error);
            }

            var text = format(error);
            return Measure.AtLeastMark + (text.StartsWith('<') ? format(0) : text.TrimStart('>'));
        }
    }

    private static Measure Time(string name, string heading, Func<RunGroup, double> seconds) =>
        Number(name, heading, seconds, value => Readable.Duration(value));

    /// <summary>A confidence interval in one narrow column. Only for reading, so it has no value.</summary>
    private static Measure BothEnds(Func<RunGroup, string> show) =>
        new(BothEndsName, "95% CI", ColumnType.Text, _ => double.NaN, show);

    private static Measure Count(string name, string heading, Func<RunGroup, int> count) =>
        new(name, heading, ColumnType.Whole, group => count(group), group => Readable.Exact(count(group)));

    private static Measure Tally(string name, string heading, Func<RunGroup, int> count) =>
        Count(name, heading, count).Tallied();

    /// <summary>The mean of an objective that each instance has, such as its bound.</summary>
    private static Measure OfInstances(string name, string heading, Func<InstancesOfGroup, InstanceMean> objective)
    {
        return new Measure(name, heading, ColumnType.Number, group => objective(group.Instances).Value, Show).Tallied();

        string Show(RunGroup group)
        {
            var mean = objective(group.Instances);
            if (double.IsNaN(mean.Value))
            {
                return Readable.Missing;
            }

            return mean.IsUniform ? Readable.Exact(mean.Value) : Measure.UnlikeMark + Objective(mean.Value);
        }
    }

    /// <summary>Where a group's instances differ in size, there is no value, and a table shows their mean.</summary>
    private static Measure Size(string name, string heading, Func<InstancesOfGroup, InstanceMean> size)
    {
        return new Measure(name, heading, ColumnType.Whole, Value, Show).Tallied();

        double Value(RunGroup group) => size(group.Instances) is { IsUniform: true } mean ? mean.Value : double.NaN;

        string Show(RunGroup group)
        {
            var all = size(group.Instances);
            var mark = all.IsUniform ? "" : Measure.UnlikeMark;
            return $"{mark}{all.Value:F0}";
        }
    }
}
