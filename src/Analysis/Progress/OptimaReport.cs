using CstGrid.Analysis.Tables;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Control;

namespace CstGrid.Analysis.Progress;

/// <summary>Says how the attempts to prove a sweep's optima stand.</summary>
public static class OptimaReport
{
    public static string DescribeAttempts(int count, ProofEffort effort)
    {
        var attempts = Readable.Count(count, "attempt");
        var length = Readable.Duration((double)effort.Seconds);
        var limit = effort.IsTimed ? $"at most {length}" : $"about {length} at most";
        return $"{attempts} to prove an optimum, of {limit} each";
    }

    /// <summary>Such as "14 of 24 optima proven; attempts: 20 done, 4 pending".</summary>
    public static string Counts(SweepStatus sweep, OptimaStatus optima)
    {
        (long Count, string State)[] attempts =
        [
            (optima.Tried, "done"),
            (optima.Failed, "failed"),
            (sweep.CancelledAttempts, "cancelled"),
            (sweep.PendingAttempts, "pending"),
        ];
        var states = attempts.Where(each => each.Count > 0).Select(each => $"{each.Count:#,0} {each.State}").ToArray();
        var proven = $"{optima.Proven:#,0} of {Readable.Count(optima.Graphs, "optimum", "optima")} proven";
        if (optima.Imported > 0)
        {
            proven += $", and {optima.Imported:#,0} by an imported proof";
        }

        return states.Length == 0 ? proven : $"{proven}; attempts: {string.Join(", ", states)}";
    }

    public static IEnumerable<string> Warnings(OptimaStatus optima)
    {
        if (optima.FailureCause is not null)
        {
            var attempts = Readable.Count(optima.Failed, "attempt");
            var cause = optima.FailureCause.ReplaceLineEndings(" ");
            yield return $"{attempts} to prove an optimum failed (`cstgrid prove` tries again): {cause}";
        }

        if (optima.Withdrawn > 0)
        {
            var instances = Readable.Count(optima.Withdrawn, "instance");
            yield return $"A PROOF WAS WRONG for {instances}, and was withdrawn; `cstgrid summary` has the details.";
        }
    }
}
