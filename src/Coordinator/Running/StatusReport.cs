using System.Text;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;

namespace CstGrid.Coordinator.Running;

/// <summary>The counts of one sweep with its failures, or of all sweeps.</summary>
/// <param name="Failures">Null in a report on all sweeps.</param>
internal sealed record StatusReport(IReadOnlyList<SweepStatus> Sweeps, IReadOnlyList<FailureGroup>? Failures)
{
    private const int MostCausesShown = 10;

    public static async Task<StatusReport> ReadAsync(Session session, int? sweepId)
    {
        var sweeps = await SweepStatus.ReadAsync(session, sweepId, countRuns: true);
        return new(
            sweeps,
            sweepId is not { } id ? null
                : sweeps is [{ Failed: > 0 }] ? await FailureGroup.ReadAsync(session, id)
                : []
        );
    }

    public object ToJsonShape()
    {
        var sweeps = Sweeps.Select(sweep => new Dictionary<string, object>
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
        });
        return Failures is null ? sweeps : new Dictionary<string, object>(sweeps.Single()) { ["failures"] = Failures };
    }

    public string ToText()
    {
        string[] counts = ["total", "done", "failed", "cancelled", "pending"];
        var table = new TextTable([
            new("sweep"),
            new("state"),
            new("priority"),
            .. counts.Select(heading => new TextColumn(heading, AlignRight: true)),
        ]);
        foreach (var sweep in Sweeps)
        {
            long[] values = [sweep.Total, sweep.Done, sweep.Failed, sweep.Cancelled, sweep.Pending];
            table.Add([sweep.Name, sweep.State, PriorityOf(sweep), .. values.Select(value => $"{value:#,0}")]);
        }

        return Sweeps.Count == 0 ? "No sweep is stored.\n" : table + DescribeFailures();
    }

    /// <summary>Empty when nothing failed.</summary>
    public string DescribeFailures()
    {
        if (Failures is not [_, ..])
        {
            return "";
        }

        var text = new StringBuilder("\nFailed runs by cause (`cstgrid retry` runs them again):\n");
        foreach (var failure in Failures.Take(MostCausesShown))
        {
            text.Append(
                    Terminal.Printable(
                        $"  {Readable.Count(failure.Runs, "run")}: {failure.Cause.ReplaceLineEndings(" ")}"
                    )
                )
                .Append('\n');
            text.Append(Terminal.Printable($"    first: {failure.Instance}, {failure.Solver}, seed {failure.Seed}"))
                .Append('\n');
        }

        return text.Append(
                Failures.Count > MostCausesShown
                    ? $"  and {Failures.Count - MostCausesShown} more causes; `status --json` lists all\n"
                    : ""
            )
            .ToString();
    }

    private static string PriorityOf(SweepStatus sweep) => sweep.Priority.ToString().ToLowerInvariant();
}
