using System.Text;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;

namespace CstGrid.Coordinator.Running;

/// <summary>The counts of one sweep with its failures, or of all sweeps.</summary>
/// <param name="Failures">Empty in a report on all sweeps.</param>
internal sealed record StatusReport(
    IReadOnlyList<SweepStatus> Sweeps,
    IReadOnlyList<FailureGroup> Failures,
    bool IsOfOneSweep
)
{
    private const int MostCausesShown = 10;

    public bool HasPendingRuns => Sweeps.Any(sweep => sweep.Pending != 0);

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

        return table.ToString() + DescribeFailures();
    }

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
        if (sweepId is null)
        {
            return new StatusReport(sweeps, Failures: [], IsOfOneSweep: false);
        }

        IReadOnlyList<FailureGroup> failures = [];
        if (sweeps.Any(sweep => sweep.Failed > 0))
        {
            failures = await FailureGroup.ReadAsync(session, sweepId.Value);
        }

        return new StatusReport(sweeps, failures, IsOfOneSweep: true);
    }

    private static Dictionary<string, object> JsonShapeOf(SweepStatus sweep) =>
        new()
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
        };

    private static string PriorityOf(SweepStatus sweep) => sweep.Priority.ToString().ToLowerInvariant();
}
