using CstGrid.Analysis.Tables;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Control;
using CstGrid.Storage.Tunings;

namespace CstGrid.Tuning.Running;

/// <summary>How far a tuning has got.</summary>
/// <param name="SolverSeconds">Of the finished runs that were last read.</param>
/// <param name="HasNewTasks">True when tasks have just been queued, of which the workers should be told.</param>
public sealed record RaceProgress(
    SweepStatus Status,
    RaceRecord Record,
    TuningBudget Budget,
    double SolverSeconds,
    bool HasNewTasks
)
{
    public bool IsOver => Status.IsCancelled || (Record.Finish is not null && !Status.HasWorkLeft);

    public double ShareSpent =>
        Budget.SolverTime is { } time
            ? SolverSeconds / time.TotalSeconds
            : Finished / (double)Budget.Runs.GetValueOrDefault();

    private long Finished => Status.Done + Status.Failed;

    public override string ToString()
    {
        var text = Budget.SolverTime is { } time
            ? $"{Readable.Duration(SolverSeconds)} of {Readable.Duration(time.TotalSeconds)}, {Readable.Count(Finished, "run")}"
            : $"{Finished:#,0}/{Budget.Runs:#,0} runs";
        if (Status.Failed > 0)
        {
            text += $", {Status.Failed:#,0} failed";
        }

        if (Record.Latest is { Leader: { } leader } standings)
        {
            text += $"; {standings.Alive.Length} of {Readable.Count(Record.Sets.Count, "set")} alive";
            text += $"; leader: {Record.Sets[leader].Label}";
        }

        if (Status.PendingAttempts > 0)
        {
            text += $"; {Readable.Count(Status.PendingAttempts, "proof attempt")} to go";
        }

        return text;
    }
}
