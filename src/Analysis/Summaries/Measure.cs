using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Summaries;

/// <summary>One figure of a summary: its column in exports, and its heading and rounding in tables.</summary>
/// <param name="Heading">In it, {target} stands for "optimum" or "target".</param>
public sealed record Measure(
    string Name,
    string Heading,
    ColumnType Type,
    Func<RunGroup, double> Value,
    Func<RunGroup, string> Show
)
{
    /// <summary>Marks a mean that had to leave some runs out.</summary>
    public const string OnlySuccessesMark = "*";

    public static IReadOnlyList<Measure> All { get; } =
    [
        Size("vertices", "n", instance => instance.Vertices),
        Size("edges", "m", instance => instance.Edges),
        Tally("runs", "runs", group => group.Runs),
        Tally("successes", "reached\n{target}", group => group.Successes),
        Number("best", "best", group => group.Least(group.ObjectiveOf), value => Readable.Exact(value)),
        Number("mean", "mean", group => group.Mean(group.ObjectiveOf), Objective),
        Number("mean_error_percent", "mean\nerror", group => group.MeanErrorPercent(), Readable.Percent),
        Time("mean_seconds", "mean\nrun time", group => group.Mean(run => run.Seconds)),
        OfSuccesses(
            Time("mean_seconds_to_optimum", "mean time\nto optimum", group => group.Mean(run => run.SecondsToOptimum))
        ),
        Time("ert_seconds", "ERT", group => group.Seconds.Expected),
        Number("ert_iterations", "ERT in\niterations", group => group.Iterations.Expected),
        Tally("failed", "failed", group => group.Count(RunEnd.Failed)),
        Tally("without_tree", "no\ntree", group => group.Count(RunEnd.NoTree)),
        Number("success_rate", "success\nrate", group => (double)group.Successes / group.Runs, Share),
        Number("success_rate_low", "success\nrate from", group => group.SuccessInterval.Low, Share),
        Number("success_rate_high", "success\nrate to", group => group.SuccessInterval.High, Share),
        Number("median", "median", group => group.Median(group.ObjectiveOf), Objective),
        Number("worst", "worst", group => group.Greatest(group.ObjectiveOf), value => Readable.Exact(value)),
        Number("mean_gap", "mean\ngap", group => group.Mean(group.GapOf)),
        Time("median_seconds", "median\nrun time", group => group.Median(run => run.Seconds)),
        Number("mean_iterations", "mean\niterations", group => group.Mean(run => run.Iterations)),
        OfSuccesses(Time("mean_seconds_to_target", "mean time\nto {target}", group => group.Seconds.MeanOfSuccesses)),
        Time("median_seconds_to_target", "median\ntime to\n{target}", group => group.Seconds.Median),
        OfSuccesses(
            Number("mean_iterations_to_target", "mean iterations\nto {target}", group =>
                group.Iterations.MeanOfSuccesses
            )
        ),
        Number("median_iterations_to_target", "median iterations\nto {target}", group => group.Iterations.Median),
        Time("par10_seconds", "PAR10", group => group.Par10()),
        Time("ert_seconds_low", "ERT\nfrom", group => group.ExpectedSecondsInterval.Low),
        Time("ert_seconds_high", "ERT\nto", group => group.ExpectedSecondsInterval.High),
        Number("ert_iterations_low", "ERT in\niterations\nfrom", group => group.ExpectedIterationsInterval.Low),
        Number("ert_iterations_high", "ERT in\niterations\nto", group => group.ExpectedIterationsInterval.High),
    ];

    /// <summary>Both ends in one narrow column, rounded outwards.</summary>
    public static Measure SuccessRange { get; } =
        Range(group =>
            $"{Math.Floor(100 * group.SuccessInterval.Low)}–{Math.Ceiling(100 * group.SuccessInterval.High)}%"
        );

    public static Measure ExpectedSecondsRange { get; } =
        Range(group => Readable.Durations(group.ExpectedSecondsInterval.Low, group.ExpectedSecondsInterval.High));

    public bool CoversOnlySuccesses { get; private init; }

    /// <exception cref="InputException">There is no such figure.</exception>
    public static Measure Find(string name) =>
        All.FirstOrDefault(measure => measure.Name == name.Trim().Replace('-', '_'))
        ?? throw new InputException(
            $"a summary has no figure '{name}'; {Spelling.Hint(name, All.Select(measure => measure.Name))}"
        );

    /// <summary>Null stands for undefined, and for unbounded.</summary>
    public object? Cell(RunGroup group) =>
        Value(group) is var value && !double.IsFinite(value) ? null
        : Type == ColumnType.Whole ? (object)(long)value
        : value;

    private static string Share(double fraction) => Readable.Percent(100 * fraction);

    private static string Objective(double value) => Readable.Number(value, digits: 4);

    private static Measure Number(
        string name,
        string heading,
        Func<RunGroup, double> value,
        Func<double, string>? format = null
    ) => new(name, heading, ColumnType.Number, value, group => value(group) switch
            {
                double.NaN => Readable.Missing,
                var known => format?.Invoke(known) ?? Readable.Number(known),
            });

    private static Measure Time(string name, string heading, Func<RunGroup, double> seconds) =>
        Number(name, heading, seconds, value => Readable.Duration(value));

    private static Measure Range(Func<RunGroup, string> show) =>
        new("", "95% CI", ColumnType.Text, _ => double.NaN, show);

    private static Measure Tally(string name, string heading, Func<RunGroup, int> count) =>
        new(name, heading, ColumnType.Whole, group => count(group), group => Readable.Exact(count(group)));

    private static Measure Size(string name, string heading, Func<StoredInstance, int> size)
    {
        return new Measure(name, heading, ColumnType.Whole, Common, group =>
            $"{(double.IsNaN(Common(group)) ? "~" : "")}{group.Instances.Average(size):F0}"
        );

        double Common(RunGroup group) =>
            group.Instances.All(instance => size(instance) == size(group.Instances[0]))
                ? size(group.Instances[0])
                : double.NaN;
    }

    private static Measure OfSuccesses(Measure mean) =>
        mean with
        {
            CoversOnlySuccesses = true,
            Show = group =>
                (group.Successes < group.Runs && double.IsFinite(mean.Value(group)) ? OnlySuccessesMark : "")
                + mean.Show(group),
        };
}
