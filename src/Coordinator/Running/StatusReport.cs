using System.Text;
using CstGrid.Analysis.Progress;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;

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

    public bool HasMissingRuns => Sweeps.Any(sweep => sweep.Missing > 0);

    private List<Obstacle> WaitingFor { get; init; } = [];

    private List<SuspectWorker> Suspects { get; init; } = [];

    /// <summary>Counts the stored runs, and queues again any that turn out to be missing.</summary>
    /// <param name="sweepId">Null for all sweeps.</param>
    public static async Task<StatusReport> ReadAsync(
        GridDatabase database,
        int? sweepId,
        CancellationToken cancellation
    )
    {
        var report = await ReadOnceAsync();
        var wasMended = await GapMending.TryAsync(database, report.Sweeps, cancellation);
        return wasMended ? await ReadOnceAsync() : report;

        Task<StatusReport> ReadOnceAsync() =>
            database.ReadAsync(session => ReadAsync(session, sweepId, database.Address), cancellation);
    }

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

        return table.ToString() + DescribeNotes() + DescribeFailures();
    }

    /// <summary>What went wrong with proofs, stored runs and workers.</summary>
    public IEnumerable<string> Warnings() => Sweeps.SelectMany(WarningsOf);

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
            var lines = failure.Cause.ReplaceLineEndings("\n").TrimEnd().Split('\n');
            AppendLine($"  {Readable.Count(failure.Runs, "run")}: {lines[0]}");
            AppendLine($"    first: {failure.Instance}, {failure.Solver}, seed {failure.Seed}");
            foreach (var detail in lines.Skip(1))
            {
                AppendLine($"      {detail}");
            }
        }

        if (Failures.Count > MostCausesShown)
        {
            var isPooled = Failures.Any(failure => failure.Cause == FailureGroup.OtherCauses);
            var listed = isPooled ? "these" : "all";
            AppendLine($"  and {Failures.Count - MostCausesShown} more causes; `status --json` lists {listed}");
        }

        return text.ToString();

        void AppendLine(string line) => text.Append(Terminal.Printable(line)).Append('\n');
    }

    private static async Task<StatusReport> ReadAsync(Session session, int? sweepId, DatabaseAddress address)
    {
        var sweeps = await SweepStatus.ReadAsync(session, sweepId, countRuns: true);
        var optima = await OptimaStatus.ReadAsync(session, sweepId);
        IReadOnlyList<FailureGroup> failures = [];
        if (sweepId is not null && sweeps.Any(sweep => sweep.Failed > 0))
        {
            failures = await FailureGroup.ReadAsync(session, sweepId.Value);
        }

        return new StatusReport(sweeps, optima, failures, IsOfOneSweep: sweepId is not null)
        {
            WaitingFor = await Obstacles.FindAsync(session, sweeps, address),
            Suspects = await WorkerFailures.SuspectsAsync(session, sweepId),
        };
    }

    private IEnumerable<string> WarningsOf(SweepStatus sweep)
    {
        // A list of all sweeps would otherwise name a broken worker for ever.
        var suspects = IsOfOneSweep || sweep.HasWorkLeft ? SuspectsOf(sweep) : [];
        return SweepWarnings.Of(sweep, OptimaOf(sweep), suspects).Select(text => $"{sweep.Name}: {text}");
    }

    private IEnumerable<SuspectWorker> SuspectsOf(SweepStatus sweep) =>
        Suspects.Where(suspect => suspect.SweepId == sweep.Id);

    // A list of all sweeps counts optima only for those whose attempts are under way.
    private string DescribeNotes()
    {
        var shown = Sweeps.Where(sweep => IsOfOneSweep || sweep.PendingAttempts > 0);
        var counts = shown.Select(sweep => $"{sweep.Name}: {OptimaReport.Counts(sweep, OptimaOf(sweep))}");
        var lines = WaitingFor.Select(obstacle => obstacle.ToString()).Concat(counts).Concat(Warnings());
        var text = string.Concat(lines.Select(line => Terminal.Printable(line) + "\n"));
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
            ["optima_imported"] = optima.Imported,
            ["proofs_withdrawn"] = optima.Withdrawn,
            ["attempts_done"] = optima.Tried,
            ["attempts_failed"] = optima.Failed,
            ["attempts_cancelled"] = sweep.CancelledAttempts,
            ["attempts_pending"] = sweep.PendingAttempts,
            ["missing"] = sweep.Missing,
            ["waiting_for"] = WaitingFor
                .Where(obstacle => obstacle.Sweep == sweep.Name)
                .Select(obstacle => obstacle.ToJsonShape()),
            ["failing_workers"] = SuspectsOf(sweep).Select(SuspectReport.JsonShapeOf),
        };
    }

    private static string PriorityOf(SweepStatus sweep) => sweep.Priority.ToString().ToLowerInvariant();
}
