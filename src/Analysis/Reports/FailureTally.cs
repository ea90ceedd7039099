using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Reports;

/// <summary>Failed runs by cause, each with one run as an example.</summary>
public sealed class FailureTally(Selection selection)
{
    private const int MostCauses = 50;
    private const string OtherCauses = "(other causes)";

    private readonly Dictionary<string, (long Runs, StoredRun Example)> _causes = [];

    public bool IsEmpty => _causes.Count == 0;

    public void Add(StoredRun run)
    {
        if (run.Error is { } error)
        {
            var cause = _causes.Count < MostCauses || _causes.ContainsKey(error) ? error : OtherCauses;
            var (runs, example) = _causes.GetValueOrDefault(cause, (0, run));
            _causes[cause] = (runs + 1, example);
        }
    }

    public DisplayTable ToDisplay() =>
        new(
            [new("runs", true), new("cause", false), new("for example", false)],
            [
                .. _causes
                    .OrderByDescending(cause => cause.Value.Runs)
                    .Select(cause =>
                        new[]
                        {
                            $"{cause.Value.Runs:#,0}",
                            cause.Key.ReplaceLineEndings(" "),
                            Name(cause.Value.Example),
                        }
                    ),
            ]
        );

    private string Name(StoredRun run) =>
        $"{selection.Sweep.Instances[run.Instance].Name}, {selection.Dimensions.Label(run.Setting)}, seed {run.Seed}";
}
