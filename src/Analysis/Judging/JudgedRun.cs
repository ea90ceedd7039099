using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

internal enum RunEnd : byte
{
    Reached,
    Missed,
    NoTree,
    Failed,
}

internal delegate void RunAction(in JudgedRun run);

internal delegate double RunFigure(in JudgedRun run);

/// <summary>A run measured against a target. NaN stands for not known.</summary>
/// <param name="Objective">In the instance's units.</param>
/// <param name="SecondsSpent">Up to the target, or else to the run's end.</param>
/// <param name="IterationsSpent">Likewise.</param>
internal readonly record struct JudgedRun(
    int Instance,
    int Setting,
    long Seed,
    RunEnd End,
    double Objective,
    double Seconds,
    double Iterations,
    double SecondsSpent,
    double IterationsSpent,
    double SecondsToOptimum
)
{
    /// <summary>The 10 of PAR10.</summary>
    public const int MissPenalty = 10;

    public bool IsSuccess => End == RunEnd.Reached;

    public bool HasTree => End is RunEnd.Reached or RunEnd.Missed;

    /// <param name="run">Needs its improvements if it may have gone below the limit.</param>
    public static JudgedRun Of(in StoredRun run, StoredInstance instance, long? limit)
    {
        var end = EndOf(run, limit);
        var spent = EffortSpent(run, end, limit);
        var secondsToOptimum = run.Objective == instance.Optimum ? run.SecondsToBest : null;
        return new JudgedRun(
            run.Instance,
            run.Setting,
            run.Seed,
            end,
            run.Objective ?? double.NaN,
            run.Seconds ?? double.NaN,
            run.Iterations ?? double.NaN,
            spent.Seconds ?? 0,
            spent.Iterations ?? 0,
            secondsToOptimum ?? double.NaN
        );
    }

    private static RunEnd EndOf(in StoredRun run, long? limit)
    {
        if (run.Error is not null)
        {
            return RunEnd.Failed;
        }

        if (run.Objective is null)
        {
            return RunEnd.NoTree;
        }

        return run.Objective <= limit ? RunEnd.Reached : RunEnd.Missed;
    }

    private static (double? Seconds, long? Iterations) EffortSpent(in StoredRun run, RunEnd end, long? limit)
    {
        foreach (var improvement in run.Improvements)
        {
            if (improvement.Objective <= limit)
            {
                return (improvement.Seconds, improvement.Iteration);
            }
        }

        return end == RunEnd.Reached ? (run.SecondsToBest, run.IterationsToBest) : (run.Seconds, run.Iterations);
    }
}
