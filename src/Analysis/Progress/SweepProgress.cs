using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Progress;

/// <summary>How far one sweep, or all sweeps together, have got.</summary>
/// <param name="Finished">Failed runs included.</param>
/// <param name="RunsPerSecond">0 until a run has been seen to finish.</param>
public readonly record struct SweepProgress(long Finished, long Failed, long Pending, long Total, double RunsPerSecond)
{
    public long PendingAttempts { get; init; }

    public bool IsOver => Pending == 0 && PendingAttempts == 0;

    public override string ToString()
    {
        var text = $"{Finished:#,0}/{Total:#,0} runs";
        if (Failed > 0)
        {
            text += $", {Failed:#,0} failed";
        }

        if (RunsPerSecond > 0)
        {
            text += $", {Readable.Number(RunsPerSecond)} runs/s";
        }

        if (RunsPerSecond > 0 && Pending > 0)
        {
            var secondsLeft = Math.Max(1, Pending / RunsPerSecond);
            text += $", {Readable.Duration(secondsLeft, "F0")} left";
        }

        if (PendingAttempts > 0)
        {
            text += $"; {Readable.Count(PendingAttempts, "proof attempt")} to go";
        }

        return text;
    }
}
