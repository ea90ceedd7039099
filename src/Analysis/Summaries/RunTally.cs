using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Summaries;

/// <summary>What objectives are measured from.</summary>
internal enum Origin
{
    Reference,
    Bound,
}

/// <summary>What an instance's objectives are measured by, in its units. NaN stands for not known.</summary>
internal readonly record struct Yardstick(double Scale, double Reference, double Bound)
{
    public static Yardstick Of(StoredInstance instance) =>
        new(instance.Scale, instance.Reference ?? double.NaN, BoundOf(instance) ?? double.NaN);

    public static long? BoundOf(StoredInstance instance) => instance.IsProven ? instance.Optimum : instance.LowerBound;
}

/// <summary>The counts, means and extremes of a group's runs, which need each run only once.</summary>
/// <param name="number">Its place among the tallies of its grouping.</param>
internal sealed class RunTally(int number, int firstInstance, int firstSetting)
{
    private RunningMean _objective;
    private RunningMean _seconds;
    private RunningMean _iterations;
    private RunningMean _secondsToTarget;
    private RunningMean _secondsToOptimum;
    private Excess _overReference;
    private Excess _overBound;

    public int Number => number;

    public int FirstInstance => firstInstance;

    public int FirstSetting => firstSetting;

    public InstancesOfGroup Instances { get; } = new();

    public int Runs { get; private set; }

    public int Successes { get; private set; }

    public int Failed { get; private set; }

    public int WithoutTree { get; private set; }

    public int AtOptimum => _secondsToOptimum.Count;

    public double Best { get; private set; } = double.NaN;

    public double Worst { get; private set; } = double.NaN;

    public double LongestSeconds { get; private set; } = double.NaN;

    public double MeanObjective => _objective.Value;

    public double MeanSeconds => _seconds.Value;

    public double MeanIterations => _iterations.Value;

    public double MeanSecondsToTarget => _secondsToTarget.Value;

    public double MeanSecondsToOptimum => _secondsToOptimum.Value;

    public double MeanGap(Origin origin) => Over(origin).MeanGap;

    /// <summary>NaN if the origin is 0 on some instance.</summary>
    public double MeanErrorPercent(Origin origin) => Over(origin).MeanErrorPercent;

    public void Add(in JudgedRun run, in Yardstick yardstick)
    {
        Runs++;
        Failed += run.End == RunEnd.Failed ? 1 : 0;
        WithoutTree += run.End == RunEnd.NoTree ? 1 : 0;
        if (run.IsSuccess)
        {
            Successes++;
            _secondsToTarget.Add(run.SecondsSpent);
        }

        var objective = run.Objective / yardstick.Scale;
        _objective.Add(objective);
        Best = double.MinNumber(Best, objective);
        Worst = double.MaxNumber(Worst, objective);
        _overReference.Add(run.Objective, yardstick.Reference, yardstick.Scale);
        _overBound.Add(run.Objective, yardstick.Bound, yardstick.Scale);

        _seconds.Add(run.Seconds);
        LongestSeconds = double.MaxNumber(LongestSeconds, run.Seconds);
        _iterations.Add(run.Iterations);
        _secondsToOptimum.Add(run.SecondsToOptimum);
    }

    private Excess Over(Origin origin) => origin == Origin.Reference ? _overReference : _overBound;

    /// <summary>How far objectives lie above one kind of origin.</summary>
    private struct Excess
    {
        private RunningMean _gap;
        private RunningMean _errorPercent;
        private bool _hasZeroOrigin;

        public readonly double MeanGap => _gap.Value;

        public readonly double MeanErrorPercent => _hasZeroOrigin ? double.NaN : _errorPercent.Value;

        public void Add(double objective, double origin, double scale)
        {
            _gap.Add((objective - origin) / scale);
            _errorPercent.Add(100 * (objective - origin) / origin);
            _hasZeroOrigin |= origin <= 0;
        }
    }
}
