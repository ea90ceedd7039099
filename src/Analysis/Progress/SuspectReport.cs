using CstGrid.Analysis.Tables;
using CstGrid.Storage.Control;
using CstGrid.Storage.Tasks;

namespace CstGrid.Analysis.Progress;

/// <summary>Names the workers that fail what others finish.</summary>
public static class SuspectReport
{
    private const int MostShown = 5;

    public static IEnumerable<string> Lines(IReadOnlyList<SuspectWorker> suspects)
    {
        foreach (var suspect in suspects.Take(MostShown))
        {
            var runs = Readable.Count(suspect.Runs, "run");
            var cause = FailureGroup.Headline(suspect.Cause);
            yield return $"worker {suspect.Worker} failed {runs} of {suspect.Solver.Name} that others finished: {cause}";
        }

        if (suspects.Count > MostShown)
        {
            yield return $"and {suspects.Count - MostShown:#,0} more failing workers; `status --json` lists all";
        }
    }

    public static object JsonShapeOf(SuspectWorker suspect) =>
        new
        {
            suspect.Worker,
            suspect.Solver.Solver,
            suspect.Runs,
            suspect.Cause,
        };
}
