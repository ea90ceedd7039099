using CstGrid.Analysis.Tables;
using CstGrid.Storage.Control;
using CstGrid.Storage.Tasks;

namespace CstGrid.Analysis.Progress;

/// <summary>What went wrong with a sweep's proofs, stored runs and workers.</summary>
public static class SweepWarnings
{
    public static List<string> Of(SweepStatus sweep, OptimaStatus optima, IEnumerable<SuspectWorker> suspects)
    {
        List<string> warnings = [.. OptimaReport.Warnings(optima)];
        if (sweep.Missing > 0)
        {
            var runs = Readable.Count(sweep.Missing, "run");
            var verb = sweep.RaceState is null ? "submit" : "tune";
            warnings.Add($"{runs} missing, neither stored nor queued; {verb} the sweep file again to make up for that");
        }

        if (sweep.HasUnfinishedRace && !sweep.HasWorkLeft)
        {
            warnings.Add("the race has not finished, and goes on only while `cstgrid tune` runs with its file");
        }

        warnings.AddRange(SuspectReport.Lines([.. suspects]));
        return warnings;
    }
}
