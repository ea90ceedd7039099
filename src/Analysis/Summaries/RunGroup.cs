using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;
using CstGrid.Core.Parameters;
using CstGrid.Storage.Results;
using MathNet.Numerics.Statistics;

namespace CstGrid.Analysis.Summaries;

/// <summary>The statistics of some runs. A figure that is undefined is NaN.</summary>
internal sealed class RunGroup
{
    private readonly JudgedSweep _judged;
    private readonly SweepOutline _sweep;
    private readonly List<JudgedRun> _allRuns;
    private readonly List<int> _positions;
    private readonly IReadOnlyList<double> _longestSeconds;
    private ConfidenceInterval? _secondsInterval;
    private ConfidenceInterval? _iterationsInterval;

    /// <param name="positions">Which of the sweep's runs belong to the group.</param>
    public RunGroup(JudgedSweep judged, List<int> positions)
    {
        _judged = judged;
        _sweep = judged.Sweep;
        _allRuns = judged.Runs;
        _positions = positions;
        _longestSeconds = judged.LongestSeconds;

        var instances = positions.Select(position => _allRuns[position].Instance).Distinct();
        Instances = [.. instances.Select(instance => _sweep.Instances[instance])];
        Successes = Count(RunEnd.Reached);
    }

    public IReadOnlyList<StoredInstance> Instances { get; }

    public EffortSample Seconds => field ??= Effort(run => run.SecondsSpent);

    public EffortSample Iterations => field ??= Effort(run => run.IterationsSpent);

    public IndependentTrials Trials =>
        field ??= new IndependentTrials(_judged, _positions.Select(position => _allRuns[position]));

    public int Runs => _positions.Count;

    public int Successes { get; }

    public int Misses => Runs - Successes;

    public ConfidenceInterval SuccessInterval => Trials.SuccessInterval(Successes);

    public ConfidenceInterval ExpectedSecondsInterval =>
        _secondsInterval ??= Trials.ExpectedInterval(run => run.SecondsSpent);

    public ConfidenceInterval ExpectedIterationsInterval =>
        _iterationsInterval ??= Trials.ExpectedInterval(run => run.IterationsSpent);

    /// <summary>
    /// The instance or setting of one of its runs, which stands for all of them in a column that they are grouped by.
    /// </summary>
    public int IndexIn(Dimension dimension)
    {
        var first = _allRuns[_positions[0]];
        return dimension.OfInstance ? first.Instance : first.Setting;
    }

    public int PlaceIn(Dimension dimension) => dimension.PlaceOf(IndexIn(dimension));

    public object? ValueIn(Dimension dimension) => dimension.Values[IndexIn(dimension)];

    public int Count(RunEnd end) => _positions.Count(position => _allRuns[position].End == end);

    public int Count(Coverage coverage) =>
        coverage switch
        {
            Coverage.AllRuns => Runs,
            Coverage.Timed => Runs - Count(RunEnd.Failed),
            Coverage.WithTree => Successes + Count(RunEnd.Missed),
            Coverage.Successes => Successes,
            _ => Known(run => run.SecondsToOptimum).Count(),
        };

    public double Mean(Func<JudgedRun, double> figure) => Known(figure).DefaultIfEmpty(double.NaN).Average();

    public double Median(Func<JudgedRun, double> figure) =>
        ArrayStatistics.MedianInplace([.. Known(figure).DefaultIfEmpty(double.NaN)]);

    public double Least(Func<JudgedRun, double> figure) => Known(figure).DefaultIfEmpty(double.NaN).Min();

    public double Greatest(Func<JudgedRun, double> figure) => Known(figure).DefaultIfEmpty(double.NaN).Max();

    public double ObjectiveOf(JudgedRun run) => run.Objective / _sweep.Instances[run.Instance].Scale;

    /// <param name="origin">What each instance's objectives are measured from.</param>
    public double MeanGap(Func<StoredInstance, long?> origin) =>
        Mean(run => (run.Objective - OriginOf(run, origin)) / _sweep.Instances[run.Instance].Scale);

    /// <inheritdoc cref="MeanGap"/>
    public double MeanErrorPercent(Func<StoredInstance, long?> origin)
    {
        if (Instances.Any(instance => origin(instance) <= 0))
        {
            return double.NaN;
        }

        return Mean(run => 100 * (run.Objective - OriginOf(run, origin)) / OriginOf(run, origin));
    }

    /// <summary>
    /// The mean time to the target, with a miss at ten times its time limit. Without a limit, the longest run on
    /// its instance stands in, since its own length would reward giving up early.
    /// </summary>
    public double Par10()
    {
        var limitKey = Budget.TimeLimit.Key;
        return Each(run => run.IsSuccess ? run.SecondsSpent : JudgedRun.MissPenalty * Cutoff(run)).Average();

        double Cutoff(JudgedRun run) =>
            _sweep.Settings[run.Setting].NumberOn(_sweep.Instances[run.Instance], limitKey) is { } limit
                ? (double)limit
                : _longestSeconds[run.Instance];
    }

    private double OriginOf(JudgedRun run, Func<StoredInstance, long?> origin) =>
        origin(_sweep.Instances[run.Instance]) ?? double.NaN;

    private IEnumerable<double> Each(Func<JudgedRun, double> figure) =>
        _positions.Select(position => figure(_allRuns[position]));

    private IEnumerable<double> Known(Func<JudgedRun, double> figure) => Each(figure).Where(double.IsFinite);

    private EffortSample Effort(Func<JudgedRun, double> spent)
    {
        var successes = new double[Successes];
        var misses = new double[Misses];
        var successCount = 0;
        var missCount = 0;
        foreach (var position in _positions)
        {
            var run = _allRuns[position];
            if (run.IsSuccess)
            {
                successes[successCount] = spent(run);
                successCount++;
            }
            else
            {
                misses[missCount] = spent(run);
                missCount++;
            }
        }

        return new EffortSample(successes, misses);
    }
}
