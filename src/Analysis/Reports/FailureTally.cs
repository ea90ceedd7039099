using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;
using CstGrid.Storage.Control;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Reports;

/// <summary>Failed runs by cause, each with one run as an example.</summary>
internal sealed class FailureTally(Selection selection)
{
    private const int MostCauses = 50;

    private readonly Dictionary<string, (long Runs, StoredRun Example)> _causes = [];

    public bool IsEmpty => _causes.Count == 0;

    public void Add(in StoredRun run)
    {
        if (run.Error is { } error)
        {
            var headline = FailureGroup.Headline(error);
            var cause =
                _causes.Count < MostCauses || _causes.ContainsKey(headline) ? headline : FailureGroup.OtherCauses;
            var (runs, example) = _causes.GetValueOrDefault(cause, (0, run));
            _causes[cause] = (runs + 1, example);
        }
    }

    public Table ToTable()
    {
        Column[] columns =
        [
            new("runs", ColumnType.Whole),
            new("cause", ColumnType.Text),
            new("example", ColumnType.Text),
        ];
        return new Table(columns, Rows().Select(row => new object?[] { row.Runs, row.Cause, row.Example }));
    }

    public DisplayTable ToDisplay()
    {
        var rows = Rows().Select(row => new[] { $"{row.Runs:#,0}", row.Cause.ReplaceLineEndings(" "), row.Example });
        return new DisplayTable(
            [DisplayColumn.Numeric("runs"), DisplayColumn.Text("cause"), DisplayColumn.Text("for example")],
            [.. rows]
        );
    }

    private IEnumerable<(long Runs, string Cause, string Example)> Rows()
    {
        foreach (var (cause, tally) in _causes.OrderByDescending(entry => entry.Value.Runs))
        {
            var whole = cause == FailureGroup.OtherCauses ? cause : tally.Example.Error!;
            yield return (tally.Runs, whole, Name(tally.Example));
        }
    }

    private string Name(StoredRun run) =>
        $"{selection.Sweep.Instances[run.Instance].Name}, {selection.Dimensions.Label(run.Setting)}, seed {run.Seed}";
}
