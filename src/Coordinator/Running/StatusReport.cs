using System.Text;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;

namespace CstGrid.Coordinator.Running;

/// <summary>The counts of one sweep with its failures, or of all sweeps.</summary>
/// <param name="Optima">By the sweep's id.</param>
/// <param name="Failures">Empty in a report on all sweeps.</param>
internal sealed record StatusReport(
    IReadOnlyList<SweepStatus> Sweeps,
    IReadOnlyDictionary<int, OptimaStatus> Optima,
    IReadOnlyList<FailureGroup> Failures,
    bool IsOfOneSweep
)
{
    private const int MostCausesShown = 10;

    public bool HasWorkLeft => Sweeps.Any(sweep => sweep.HasWorkLeft);

    public bool HasFailedRuns => Sweeps.Any(sweep => sweep.Failed > 0);

    /// <param name="sweepId">Null for all sweeps.</param>
    public static Task<StatusReport> ReadAsync(GridDatabase database, int? sweepId, CancellationToken cancellation) =>
        database.ReadAsync(session => ReadAsync(session, sweepId), cancellation);

    /// <summary>An object for one sweep, and a list for all.</summary>
    public object ToJsonShape()
    {
        if (!IsOfOneSweep)
        {
            return Sweeps.Select(JsonShapeOf);
        }

        var shape = JsonShapeOf(Sweeps.Single());
        shape["failures"] = Failures;
        return shape;
    }

    public string ToText()
    {
        if (Sweeps.Count == 0)
        {
            return "No sweep is stored.\n";
        }

        var table = new TextTable(
            new TextColumn("sweep"),
            new TextColumn("state"),
            new TextColumn("priority"),
            new TextColumn("total", AlignRight: true),
            new TextColumn("done", AlignRight: true),
            new TextColumn("failed", AlignRight: true),
            new TextColumn("cancelled", AlignRight: true),
            new TextColumn("pending", AlignRight: true)
        );
        foreach (var sweep in Sweeps)
        {
            long[] counts = [sweep.Total, sweep.Done, sweep.Failed, sweep.Cancelled, sweep.Pending];
            var countCells = counts.Select(count => $"{count:#,0}");
            table.Add([sweep.Name, sweep.State, PriorityOf(sweep), .. countCells]);
        }

        return table.ToString() + DescribeOptima() + DescribeFailures();
    }

    /// <summary>What went wrong with proofs.</summary>
    public IEnumerable<string> Warnings() =>
        Sweeps.SelectMany(sweep => OptimaReport.Warnings(OptimaOf(sweep)).Select(text => $"{sweep.Name}: {text}"));

    public OptimaStatus OptimaOf(SweepStatus sweep) => Optima.GetValueOrDefault(sweep.Id, OptimaStatus.None);

    /// <summary>Empty when nothing failed.</summary>
    public string DescribeFailures()
    {
        if (Failures.Count == 0)
        {
            return "";
        }

        var text = new StringBuilder("\nFailed runs by cause (`cstgrid retry` runs them again):\n");
        foreach (var failure in Failures.Take(MostCausesShown))
        {
            AppendLine($"  {Readable.Count(failure.Runs, "run")}: {failure.Cause.ReplaceLineEndings(" ")}");
            AppendLine($"    first: {failure.Instance}, {failure.Solver}, seed {failure.Seed}");
        }

        if (Failures.Count > MostCausesShown)
        {
            AppendLine($"  and {Failures.Count - MostCausesShown} more causes; `status --json` lists all");
        }

        return text.ToString();

        void AppendLine(string line) => text.Append(Terminal.Printable(line)).Append('\n');
    }

    private static async Task<StatusReport> ReadAsync(Session session, int? sweepId)
    {
        var sweeps = await SweepStatus.ReadAsync(session, sweepId, countRuns: true);
        var optima = await OptimaStatus.ReadAsync(session, sweepId);
        if (sweepId is null)
        {
            return new StatusReport(sweeps, optima, Failures: [], IsOfOneSweep: false);
        }

        IReadOnlyList<FailureGroup> failures = [];
        if (sweeps.Any(sweep => sweep.Failed > 0))
        {
            failures = await FailureGroup.ReadAsync(session, sweepId.Value);
        }

        return new StatusReport(sweeps, optima, failures, IsOfOneSweep: true);
    }

    // A list of all sweeps has a line only for those whose attempts are under way.
    private string DescribeOptima()
    {
        var shown = Sweeps.Where(sweep => IsOfOneSweep || sweep.PendingAttempts > 0);
        var counts = shown.Select(sweep => $"{sweep.Name}: {OptimaReport.Counts(sweep, OptimaOf(sweep))}");
        var text = string.Concat(counts.Concat(Warnings()).Select(line => Terminal.Printable(line) + "\n"));
        return text.Length == 0 ? "" : "\n" + text;
    }

    private Dictionary<string, object> JsonShapeOf(SweepStatus sweep)
    {
        var optima = OptimaOf(sweep);
        return new()
        {
            ["sweep"] = sweep.Name,
            ["problem"] = sweep.Problem,
            ["state"] = sweep.State,
            ["priority"] = PriorityOf(sweep),
            ["total"] = sweep.Total,
            ["done"] = sweep.Done,
            ["failed"] = sweep.Failed,
            ["cancelled"] = sweep.Cancelled,
            ["pending"] = sweep.Pending,
            ["graphs"] = optima.Graphs,
            ["optima_proven"] = optima.Proven,
            ["proofs_withdrawn"] = optima.Withdrawn,
            ["attempts_done"] = optima.Tried,
            ["attempts_failed"] = optima.Failed,
            ["attempts_cancelled"] = sweep.CancelledAttempts,
            ["attempts_pending"] = sweep.PendingAttempts,
        };
    }

    private static string PriorityOf(SweepStatus sweep) => sweep.Priority.ToString().ToLowerInvariant();
}
