using CstGrid.Analysis.Statistics;
using CstGrid.Analysis.Sweeps;
using CstGrid.Core.Parameters;
using CstGrid.Storage.Results;
using MathNet.Numerics.Statistics;

namespace CstGrid.Analysis.Summaries;

/// <summary>The statistics of some runs. A figure that is undefined is NaN.</summary>
internal sealed class RunGroup
{
    private readonly SweepOutline _sweep;
    private readonly JudgedRun[] _runs;
    private readonly IReadOnlyList<double> _longestSeconds;
    private Interval? _secondsInterval;
    private Interval? _iterationsInterval;

    public RunGroup(JudgedSweep judged, JudgedRun[] runs)
    {
        (_sweep, _runs, _longestSeconds) = (judged.Sweep, runs, judged.LongestSeconds);
        Instances = [.. runs.Select(run => run.Instance).Distinct().Select(instance => _sweep.Instances[instance])];
        Seconds = Effort(run => run.SecondsSpent);
        Iterations = Effort(run => run.IterationsSpent);
    }

    public IReadOnlyList<StoredInstance> Instances { get; }

    public EffortSample Seconds { get; }

    public EffortSample Iterations { get; }

    public int Runs => _runs.Length;

    public int Successes => Seconds.Successes.Length;

    public Interval SuccessInterval => Proportion.Wilson(Successes, Runs);

    public Interval ExpectedSecondsInterval => _secondsInterval ??= Seconds.ExpectedInterval();

    public Interval ExpectedIterationsInterval => _iterationsInterval ??= Iterations.ExpectedInterval();

    /// <summary>The instance or setting of one of its runs, which stands for all of them in a column that they are grouped by.</summary>
    public int IndexIn(Dimension dimension) => dimension.OfInstance ? _runs[0].Instance : _runs[0].Setting;

    public object? ValueIn(Dimension dimension) => dimension.Values[IndexIn(dimension)];

    public int Count(RunEnd end) => _runs.Count(run => run.End == end);

    public double Mean(Func<JudgedRun, double> figure) => Known(figure).DefaultIfEmpty(double.NaN).Average();

    public double Median(Func<JudgedRun, double> figure) => ArrayStatistics.MedianInplace([.. Known(figure).DefaultIfEmpty(double.NaN)]);

    public double Least(Func<JudgedRun, double> figure) => Known(figure).DefaultIfEmpty(double.NaN).Min();

    public double Greatest(Func<JudgedRun, double> figure) => Known(figure).DefaultIfEmpty(double.NaN).Max();

    public double ObjectiveOf(JudgedRun run) => run.Objective / _sweep.Instances[run.Instance].Scale;

    /// <summary>How far above the optimum, or the best known value, the run ended.</summary>
    public double GapOf(JudgedRun run) => (run.Objective - ReferenceOf(run)) / _sweep.Instances[run.Instance].Scale;

    public double MeanErrorPercent() =>
        Instances.Any(instance => instance.Reference <= 0) ? double.NaN : Mean(run => 100 * (run.Objective - ReferenceOf(run)) / ReferenceOf(run));

    /// <summary>
    /// The mean time to the target, with a miss at ten times its time limit. Without a limit, the longest run on
    /// its instance stands in, since its own length would reward giving up early.
    /// </summary>
    public double Par10()
    {
        var limitKey = Budget.TimeLimit.Key;
        return _runs.Average(run => run.IsSuccess ? run.SecondsSpent : JudgedRun.MissPenalty * Cutoff(run));

        double Cutoff(JudgedRun run) => _sweep.Settings[run.Setting].Values.TryGetValue(limitKey, out var limit) ? (double)limit : _longestSeconds[run.Instance];
    }

    private double ReferenceOf(JudgedRun run) => _sweep.Instances[run.Instance].Reference ?? double.NaN;

    private IEnumerable<double> Known(Func<JudgedRun, double> figure) => _runs.Select(figure).Where(double.IsFinite);

    private EffortSample Effort(Func<JudgedRun, double> spent) =>
        new([.. _runs.Where(run => run.IsSuccess).Select(spent)], [.. _runs.Where(run => !run.IsSuccess).Select(spent)]);
}
